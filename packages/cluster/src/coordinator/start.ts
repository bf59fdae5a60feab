// Starts the coordinator service: opens the store, joins the leader election and exposes counters.
import { TwintourError } from '@twintour/core';
import { availableMemoryBytes } from '@twintour/transport';
import { JobClient } from '../client/job-client.js';
import { JOB_STATES, type JobState } from '../protocol/views.js';
import { type ServiceContext, startService } from '../service/lifecycle.js';
import type { CoordinatorCounters, CoordinatorService, ServiceOptions, TrafficCounters } from '../service/types.js';
import { JobStore } from '../store/job-store.js';
import type { StoreSettings } from '../store/provisioning.js';
import { hasCode, retryWhileUnavailable } from '../store/retry.js';
import { Election } from './election/election.js';
import type { Leader } from './election/leader.js';
import { ThreadPool } from './job/thread-pool.js';

export interface CoordinatorOptions extends ServiceOptions {
  /** Copies of each bucket. By default three on a cluster of brokers, and otherwise one. */
  readonly replicas?: number;
  /** The size limit of the store. By default half of what the broker grants. */
  readonly maxStoreBytes?: number;
  /** How long a finished job is kept. */
  readonly retentionMs: number;
  /** How many jobs of similar size run at once. */
  readonly maxJobs: number;
}

/** Long enough for brokers to elect a leader. After that, an HTTP caller is better served by an error. */
const CLIENT_RETRY_MS = 6000;

export function startCoordinator(options: CoordinatorOptions): CoordinatorService {
  const { retentionMs, maxJobs } = options;
  const storeSettings = { replicas: options.replicas, maxBytes: options.maxStoreBytes };
  const totals = { generations: 0, retries: 0 };
  let election: Election | undefined;
  let client: JobClient | undefined;

  const service = startService('coordinator', options, async (context) => {
    const store = await openStore(context, storeSettings);
    const pool = new ThreadPool();
    const started = new Election({
      ...context,
      store,
      storeSettings,
      pool,
      totals,
      retentionMs,
      maxJobs,
      memoryBytes: availableMemoryBytes(),
    });
    election = started;
    client = new JobClient(context.broker, CLIENT_RETRY_MS);
    return () => started.resign().finally(() => pool.close());
  });
  return {
    ...service,
    isReady: () => service.isReady() && election?.reachesStore === true,
    counters: () => ({
      ...service.counters(),
      ...totals,
      ...gaugesOf(election?.leader),
      refusedJobs: { ...client?.refusals },
    }),
    client() {
      if (client) return client;
      throw new TwintourError('UNAVAILABLE', 'The coordinator has yet to reach the broker. Try again later.');
    },
  };
}

async function openStore({ broker, log, draining }: ServiceContext, settings: StoreSettings): Promise<JobStore> {
  await broker.jetStream.checkEnabled();
  const store = new JobStore(broker);
  let lastCause = '';
  const logAndRethrow = (error: Error): never => {
    if (hasCode(error, 'UNAVAILABLE') && error.message !== lastCause)
      log.warn({ cause: error.message }, 'Waiting for the store.');
    lastCause = error.message;
    throw error;
  };
  await retryWhileUnavailable(() => store.ensure(settings).catch(logAndRethrow), draining);
  return store;
}

function gaugesOf(
  leader?: Leader | null,
): Omit<CoordinatorCounters, keyof TrafficCounters | 'generations' | 'retries' | 'refusedJobs'> {
  const jobs = Object.fromEntries(JOB_STATES.map((state) => [state, 0])) as Record<JobState, number>;
  const running = leader?.running ?? [];
  // The index can lag, and still list a job that has just started as queued.
  const active = new Set(running.map(({ id }) => id));
  for (const { id, state } of leader?.index.records ?? []) jobs[active.has(id) ? 'running' : state]++;
  const waitingJobs = jobs.queued + running.filter(({ waitingFor }) => waitingFor).length;
  const requiredWorkers = (leader?.index.records ?? [])
    .filter(({ state }) => state === 'queued' || state === 'running')
    .reduce((most, { minWorkers }) => Math.max(most, minWorkers, 1), 0);
  const workers = leader?.membership.workers.length ?? 0;
  const store = { storeBytes: leader?.storeUsage?.bytes ?? 0, storeLimitBytes: leader?.storeUsage?.limitBytes ?? 0 };
  return { leading: Boolean(leader), workers, jobs, waitingJobs, requiredWorkers, running, ...store };
}
