// The library's `connect`: submits jobs to a cluster and follows them.
import type { JobClient, JobPage, JobQuery, JobView, NatsSecurity, Submission } from '@twintour/cluster/client';
import { checkCallOptions, checkObject, type WaitOptions, withBestTour } from './call-options.js';
import { DistanceMatrix, type DistanceOptions } from './distance.js';
import type { Points, Problem } from './input.js';
import { type RequestOptions, requestOf } from './request.js';
import { type BestTour, bestTourOf, type SolveResult, withOrder } from './result.js';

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
  /** Measures the items with the caller's own function, and submits the matrix. */
  submit<Item>(items: ArrayLike<Item>, options: SubmitOptions & DistanceOptions<Item>): Promise<ClusterJob>;
  /** Resolves once the job is stored, and so can no longer be lost. */
  submit(input: Problem | Points, options?: SubmitOptions): Promise<ClusterJob>;
  /** A job that was submitted earlier, by anyone. */
  job(id: string): ClusterJob;
  /** Newest first. */
  list(query?: JobQuery): Promise<JobPage>;
  /** Jobs go on without the connection, which keeps the process alive until it is closed. */
  close(): Promise<void>;
}

const SNAPSHOT_RETRY_MS = 200;

/** Connects to the broker of a cluster. It tries for a few seconds, and afterwards reconnects until it is closed. */
export async function connect(url: string, options: ConnectOptions = {}): Promise<Cluster> {
  checkObject(options);
  const { connectClient } = await import('@twintour/cluster/client');
  const client = await connectClient(url, options);
  return {
    async submit(input: unknown, submitOptions: SubmitOptions & Partial<DistanceOptions<never>> = {}) {
      checkCallOptions(submitOptions);
      const { idempotencyKey, minWorkers, metric, distance, ...jobOptions } = submitOptions;
      const matrix = distance ? new DistanceMatrix(input as never[], { distance, metric }) : null;
      const { problem } = requestOf(matrix?.problem ?? (input as Problem | Points), { metric, ...jobOptions });
      await matrix?.fill();
      return jobOn(client, (await client.submit(problem, jobOptions, { idempotencyKey, minWorkers })).id);
    },
    job: (id) => jobOn(client, id),
    list: (query) => client.list(query),
    close: () => client.close(),
  };
}

function jobOn(client: JobClient, id: string): ClusterJob {
  let stored: Awaited<ReturnType<JobClient['problem']>> | undefined;
  const bestTour = async (): Promise<BestTour> => {
    // A job has no snapshot once it has finished, or while its coordinator is being replaced.
    for (;;) {
      const snapshot = await client.snapshot(id);
      if (snapshot) {
        stored ??= await client.problem(id);
        return bestTourOf(stored, snapshot);
      }
      if ((await client.get(id)).finishedAt !== null) break;
      await new Promise((resolve) => setTimeout(resolve, SNAPSHOT_RETRY_MS));
    }
    const { problem, result } = await client.result(id);
    const { order, tour, length } = withOrder(problem, result);
    return { order, tour, length };
  };
  return {
    id,
    status: () => client.get(id),
    async result(options = {}) {
      checkCallOptions(options);
      const { signal, onProgress } = options;
      const onView = ({ progress }: JobView): void => {
        if (progress && onProgress) onProgress(withBestTour(progress, bestTour));
      };
      const { problem, result, certificate } = await client.wait(id, { cancelOn: signal, onView });
      return { ...withOrder(problem, result), ...(certificate && { certificate }) };
    },
    cancel: async () => void (await client.cancel(id)),
    remove: () => client.remove(id),
  };
}
