// The messages between the caller's thread and a solver thread. A thread runs many jobs, so each message names its job.
import type { Job, Outcome, Progress } from '@twintour/actors';
import type { Snapshot } from '../snapshot.js';
import type { SerializedError } from './serialized-error.js';

/** The part of a `MessagePort` that Node and browsers share. */
export interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: Event) => void): void;
  start(): void;
  close(): void;
}

/** One thread's part in a job. */
export interface JobConfig {
  /** The thread's index among the threads of this job. */
  readonly thread: number;
  /** A port to each other thread of the job, and null for this one. */
  readonly ports: readonly (Port | null)[];
  /** Only the coordinator's thread gets the job. The others get their part of it from the coordinator. */
  readonly job: Job | null;
  /** By `processTimeMs`. */
  readonly startedAtMs: number;
  readonly timeLimitMs: number;
  /** Null when nothing is traced. */
  readonly traceSample: number | null;
  readonly sendsProgress: boolean;
  readonly sendsSnapshots: boolean;
  /** Set to 1 on cancellation. Where it is in shared memory, a thread sees that even during a long computation. */
  readonly cancelled: Int32Array;
}

export type JobCommand =
  | { readonly kind: 'start'; readonly config: JobConfig }
  /** Stop with the best tour so far. */
  | { readonly kind: 'cancel' }
  /** Answer with `best`. */
  | { readonly kind: 'askBest' }
  /** Send the remaining trace events, and then `flushed`. */
  | { readonly kind: 'flush' }
  /** Forget the job. */
  | { readonly kind: 'close' };

export type JobEvent =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'snapshot' | 'best'; readonly snapshot: Snapshot }
  | { readonly kind: 'outcome'; readonly outcome: Outcome }
  | { readonly kind: 'events'; readonly json: string }
  | { readonly kind: 'flushed' }
  | { readonly kind: 'failure'; readonly error: SerializedError };

export type ThreadCommand = JobCommand & { readonly jobId: number };
export type ThreadEvent = JobEvent & { readonly jobId: number };
