// The views of jobs and workers that clients see. All are plain JSON.
import type { Progress } from '@twintour/actors';
import type { MethodName } from '@twintour/genetics';

export const JOB_STATES = ['queued', 'running', 'done', 'cancelled', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];

export interface JobFailure {
  readonly code: string;
  readonly message: string;
}

export interface JobView {
  readonly id: string;
  readonly name: string;
  readonly cities: number;
  readonly method: MethodName;
  readonly seed: number;
  /** A job that has started stays `running` through any failure of the cluster. */
  readonly state: JobState;
  /** Why the job cannot advance, as a phrase that completes "waiting for". */
  readonly waitingFor: string | null;
  readonly progress: Progress | null;
  /** Why the job failed. */
  readonly error: JobFailure | null;
  /** Times are in ISO 8601. */
  readonly submittedAt: string;
  readonly startedAt: string | null;
  readonly finishedAt: string | null;
}

export interface JobQuery {
  readonly state?: JobState;
  /** From 1 to 1,000. The default is 100. */
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

/** Jobs, newest first. */
export interface JobPage {
  readonly jobs: JobView[];
  /** Null on the last page. */
  readonly next: string | null;
}

export interface WorkerView {
  readonly id: string;
  /** The name of its machine or pod. */
  readonly machine: string;
  readonly threads: number;
  /** The most actors of one job that it takes. */
  readonly maxActors: number;
  /** The memory that it may use. Null for a worker of release 0.1, which does not announce it. */
  readonly memoryBytes: number | null;
  /** The actors that it holds now, over all jobs. */
  readonly actors: number;
}

export function isFinished({ state }: { readonly state: JobState }): boolean {
  return state !== 'queued' && state !== 'running';
}
