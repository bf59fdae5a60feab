import type { Progress, SolveResult } from '@twintour/actors';
import type { JobClient, JobPage, JobQuery, JobView, NatsSecurity, Submission } from '@twintour/cluster/client';
import type { Problem } from '@twintour/formats';
import { InputError } from '@twintour/geometry';
import { type Points, type RequestOptions, requestOf } from './request.js';

export type ConnectOptions = NatsSecurity;

export interface SubmitOptions extends RequestOptions, Omit<Submission, 'trace'> {}

export interface WaitOptions {
  /** Aborting cancels the job. The promise still resolves, with the best tour so far. */
  readonly signal?: AbortSignal;
  /** Called as generations end, at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface ClusterJob {
  readonly id: string;
  status(): Promise<JobView>;
  /** Waits for the job to finish, through any outage. Throws JOB_FAILED if it has failed. */
  result(options?: WaitOptions): Promise<SolveResult>;
  /** Asks the job to stop. `result` then gives its best tour. */
  cancel(): Promise<void>;
  /** Forgets a job that is not running. */
  remove(): Promise<void>;
}

export interface Cluster {
  /** Resolves once the job is stored, and so can no longer be lost. */
  submit(input: Problem | Points, options?: SubmitOptions): Promise<ClusterJob>;
  /** A job that was submitted earlier, by anyone. */
  job(id: string): ClusterJob;
  /** Newest first. */
  list(query?: JobQuery): Promise<JobPage>;
  /** Jobs go on without the connection, which keeps the process alive until it is closed. */
  close(): Promise<void>;
}

/** Connects to the broker of a cluster. It tries for a few seconds, and afterwards reconnects until it is closed. */
export async function connect(url: string, options: ConnectOptions = {}): Promise<Cluster> {
  checkObject(options);
  const { connectClient } = await import('@twintour/cluster/client');
  const client = await connectClient(url, options);
  return {
    async submit(input, submitOptions = {}) {
      checkObject(submitOptions);
      const { idempotencyKey, minWorkers, metric, ...jobOptions } = submitOptions;
      const { problem } = requestOf(input, { metric, ...jobOptions });
      return jobOn(client, (await client.submit(problem, jobOptions, { idempotencyKey, minWorkers })).id);
    },
    job: (id) => jobOn(client, id),
    list: (query) => client.list(query),
    close: () => client.close(),
  };
}

function jobOn(client: JobClient, id: string): ClusterJob {
  return {
    id,
    status: () => client.get(id),
    async result({ signal, onProgress } = {}) {
      const onView = ({ progress }: JobView): void => void (progress && onProgress?.(progress));
      return (await client.wait(id, { cancelOn: signal, onView })).result;
    },
    cancel: async () => void (await client.cancel(id)),
    remove: () => client.remove(id),
  };
}

function checkObject(options: unknown): void {
  if (typeof options !== 'object' || options === null)
    throw new InputError('The options must be an object.', 'BAD_OPTION');
}
