import type { JobOptions, SolveResult } from '@twintour/actors';
import type { Problem } from '@twintour/formats';
import type { Glimpse, JobPage, JobQuery, JobView, WorkerView } from './view.js';

export interface Submission {
  /** A second submission with the same key gives the first one's job. */
  readonly idempotencyKey?: string;
  /** The job starts only once this many workers are there. */
  readonly minWorkers?: number;
}

/**
 * The job queue as its users see it. Besides `InputError`, methods throw a `TwintourError` with the code NO_SUCH_JOB,
 * NOT_FINISHED, JOB_FAILED, JOB_RUNNING, KEY_REUSED, QUEUE_FULL, STORE_FULL, DAMAGED or UNAVAILABLE.
 */
export interface JobClient {
  /** Resolves once the job is stored. */
  submit(problem: Problem, options: JobOptions, submission?: Submission): Promise<JobView>;
  list(query?: JobQuery): Promise<JobPage>;
  get(id: string): Promise<JobView>;
  /** The job now and as it changes, through any outage, until it has finished or the signal aborts. */
  watch(id: string, signal?: AbortSignal): AsyncGenerator<JobView>;
  problem(id: string): Promise<Problem>;
  /** Of a job that is done or cancelled. */
  result(id: string): Promise<{ problem: Problem; result: SolveResult }>;
  /** Null unless the job is running and past its set-up. */
  glimpse(id: string): Promise<Glimpse | null>;
  /** Asks the job to stop with its best tour, and does not wait for that. */
  cancel(id: string): Promise<JobView>;
  /** Forgets a job that is not running. */
  remove(id: string): Promise<void>;
  workers(): Promise<WorkerView[]>;
}
