// Polls the HTTP API for the cluster's jobs and workers.
import { useState } from 'preact/hooks';
import { fetchJson } from '../common/api-client.js';
import { usePolling } from '../common/hooks.js';

const LIST_PAUSE_MS = 1000;

/** The fields of the API's Job that the page uses. */
export interface Job {
  readonly id: string;
  readonly name: string;
  readonly cities: number;
  readonly state: 'queued' | 'running' | 'done' | 'cancelled' | 'failed';
  readonly waitingFor: string | null;
  readonly progress: { readonly best: number } | null;
  readonly error: { readonly message: string } | null;
}

export interface WorkerProcess {
  readonly id: string;
  readonly machine: string;
  readonly threads: number;
  readonly actors: number;
}

export interface Cluster {
  readonly jobs: readonly Job[];
  readonly hasOlderJobs: boolean;
  readonly workers: readonly WorkerProcess[];
}

interface ClusterState {
  readonly cluster: Cluster | null;
  readonly failure: unknown;
  /** Whether the answer to the last `refresh` is still to come. */
  readonly isStale: boolean;
  /** Polls again immediately. */
  refresh(): void;
}

/** Returns the newest `limit` jobs and the workers. */
export function useCluster(limit: number): ClusterState {
  const [cluster, setCluster] = useState<Cluster | null>(null);
  const [refreshes, setRefreshes] = useState(0);
  const [answered, setAnswered] = useState(0);
  const failure = usePolling(
    async (signal) => {
      const [{ jobs, next }, { workers }] = await Promise.all([
        fetchJson<{ jobs: Job[]; next: string | null }>(`v1/jobs?limit=${limit}`, { signal }),
        fetchJson<{ workers: WorkerProcess[] }>('v1/workers', { signal }),
      ]);
      setCluster({ jobs, hasOlderJobs: next !== null, workers });
      setAnswered(refreshes);
      return LIST_PAUSE_MS;
    },
    [limit, refreshes],
  );
  return { cluster, failure, isStale: answered < refreshes, refresh: () => setRefreshes((count) => count + 1) };
}
