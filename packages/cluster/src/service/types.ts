// The interfaces of the coordinator and worker services: options, probes and counters.
import type { NatsSecurity } from '@twintour/transport/nats';
import type { Logger } from 'pino';
import type { JobClient } from '../client/job-client.js';
import type { JobState, JobView } from '../protocol/views.js';

export interface ServiceOptions {
  /** The broker's URL, or several with commas between. */
  readonly url: string;
  readonly security?: NatsSecurity;
  readonly log: Logger;
}

/** Totals since the process started, of the messages that carry actors' envelopes. */
export interface TrafficCounters {
  readonly messagesSent: number;
  readonly bytesSent: number;
  readonly messagesReceived: number;
  readonly bytesReceived: number;
  /** Malformed messages, which were logged and dropped. */
  readonly messagesDropped: number;
}

/** A service starts at once and connects in the background, so that its probes answer before the broker does. */
export interface Service<Counters> {
  readonly id: string;
  /** Resolves after a drain. Rejects if the service cannot go on, as when the broker refuses its credentials. */
  readonly stopped: Promise<void>;
  /** False once it has stopped. The loss of the broker is no reason for a restart. */
  isLive(): boolean;
  /** Connected and not draining. A standby coordinator is ready too. */
  isReady(): boolean;
  counters(): Counters;
  /** Hands its work over and stops, within a few seconds. */
  drain(): Promise<void>;
}

export interface WorkerCounters extends TrafficCounters {
  readonly threads: number;
  readonly memoryBytes: number;
  /** The jobs and actors that it holds now. */
  readonly jobs: number;
  readonly actors: number;
  readonly threadFailures: number;
}

/** A standby knows of no jobs or workers, and reports none. */
export interface CoordinatorCounters extends TrafficCounters {
  readonly leading: boolean;
  readonly workers: number;
  /** The bytes in the store and their limit, as of a few seconds ago. */
  readonly storeBytes: number;
  readonly storeLimitBytes: number;
  /** Submissions to this coordinator that were refused for lack of room, by error code. */
  readonly refusedJobs: Readonly<Record<string, number>>;
  /** Stored jobs, by state. */
  readonly jobs: Readonly<Record<JobState, number>>;
  /** Jobs that are queued, or running but unable to advance. */
  readonly waitingJobs: number;
  /** The largest `minWorkers` of an unfinished job, or 0 if there is no such job. */
  readonly requiredWorkers: number;
  /** Each has its best length and its distinct individuals in `progress`. */
  readonly running: readonly JobView[];
  /** Totals since the process started. */
  readonly generations: number;
  readonly retries: number;
}

export type WorkerService = Service<WorkerCounters>;

export interface CoordinatorService extends Service<CoordinatorCounters> {
  /** A client on the service's own connection. Throws UNAVAILABLE until it has first connected. */
  client(): JobClient;
}
