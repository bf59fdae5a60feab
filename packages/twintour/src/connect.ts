import type { SolveResult } from '@twintour/actors';
import type { JobClient, JobPage, JobQuery, JobView, NatsSecurity, Submission } from '@twintour/cluster/client';
import type { Points, Problem } from './input.js';
import { checkObject, checkWaitOptions, type WaitOptions } from './options.js';
import { type RequestOptions, requestOf } from './request.js';

export type ConnectOptions = NatsSecurity;

export interface SubmitOptions extends RequestOptions, Omit<Submission, 'trace'> {}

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
    async result(options = {}) {
      checkWaitOptions(options);
      const { signal, onProgress } = options;
      const onView = ({ progress }: JobView): void => void (progress && onProgress?.(progress));
      return (await client.wait(id, { cancelOn: signal, onView })).result;
    },
    cancel: async () => void (await client.cancel(id)),
    remove: () => client.remove(id),
  };
}
