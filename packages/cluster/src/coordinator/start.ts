import { TwintourError } from '@twintour/core';
import { JobClient } from '../client/job-client.js';
import { JOB_STATES, type JobState } from '../protocol/views.js';
import { type Station, startService } from '../service/lifecycle.js';
import type { CoordinatorCounters, CoordinatorService, ServiceOptions } from '../service/types.js';
import { JobStore } from '../store/job-store.js';
import { throughOutages } from '../store/retry.js';
import { Election } from './election/election.js';
import type { Leader } from './election/leader.js';
import { ThreadPool } from './job/thread-pool.js';

export interface CoordinatorOptions extends ServiceOptions {
  /** Copies of each bucket. By default three on a cluster of brokers, and otherwise one. */
  readonly replicas?: number;
  /** How long a finished job is kept. */
  readonly retentionMs: number;
  /** How many jobs of like size run at once. */
  readonly maxJobs: number;
}

/** Outlasts a request or two lost while brokers choose a leader. Past that, an HTTP caller is better off refused. */
const CLIENT_PATIENCE_MS = 6000;

export function startCoordinator(options: CoordinatorOptions): CoordinatorService {
  const { replicas, retentionMs, maxJobs } = options;
  const totals = { generations: 0, retries: 0 };
  let election: Election | undefined;
  let client: JobClient | undefined;

  const service = startService('coordinator', options, async (station) => {
    const store = await openStore(station, replicas);
    const pool = new ThreadPool();
    const started = new Election({ ...station, store, pool, totals, retentionMs, maxJobs }, replicas);
    election = started;
    client = new JobClient(station.broker, CLIENT_PATIENCE_MS);
    return () => started.resign().finally(() => pool.close());
  });
  return {
    ...service,
    isReady: () => service.isReady() && election?.reachesStore === true,
    counters: () => ({ ...service.counters(), ...totals, ...gaugesOf(election?.leader) }),
    client() {
      if (client) return client;
      throw new TwintourError('UNAVAILABLE', 'The coordinator has yet to reach the broker. Try again later.');
    },
  };
}

async function openStore({ broker, log, draining }: Station, replicas: number | undefined): Promise<JobStore> {
  broker.checkJetStream();
  const store = new JobStore(broker);
  let lastCause = '';
  const complain = (error: Error): never => {
    if (error.message !== lastCause) log.warn({ cause: error.message }, 'Waiting for the store.');
    lastCause = error.message;
    throw error;
  };
  await throughOutages(() => store.ensure(replicas).catch(complain), draining);
  return store;
}

function gaugesOf(
  leader?: Leader | null,
): Pick<CoordinatorCounters, 'leading' | 'workers' | 'jobs' | 'waitingJobs' | 'running'> {
  const jobs = Object.fromEntries(JOB_STATES.map((state) => [state, 0])) as Record<JobState, number>;
  const running = leader?.running ?? [];
  // The index can be a beat behind, and still have a job that was just taken up as queued.
  const takenUp = new Set(running.map(({ id }) => id));
  for (const { id, state } of leader?.index.records ?? []) jobs[takenUp.has(id) ? 'running' : state]++;
  const waitingJobs = jobs.queued + running.filter(({ waitingFor }) => waitingFor).length;
  return { leading: Boolean(leader), workers: leader?.roster.workers.length ?? 0, jobs, waitingJobs, running };
}
