// The services' Prometheus metrics. They read plain counters at each scrape, so solving pays nothing for them.
import type { Progress } from '@twintour/actors';
import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { CoordinatorService, Service, TrafficCounters, WorkerService } from './types.js';

/** A value, or one value for each value of the metric's label. */
type Reading = number | Readonly<Record<string, number>>;
type Add<Counters> = (name: string, help: string, read: (counters: Counters) => Reading, label?: string) => void;

export function coordinatorMetrics(service: CoordinatorService): Registry {
  const { registry, add } = serviceMetrics(service);
  add('leader', 'One if this coordinator leads. A standby reports no jobs or workers.', (now) => Number(now.leading));
  add('workers', 'Workers that are alive.', (now) => now.workers);
  add('jobs', 'Stored jobs.', (now) => now.jobs, 'state');
  add('waiting_jobs', 'Jobs that are queued, or running but unable to advance.', (now) => now.waitingJobs);
  add('required_workers', 'The most workers that any unfinished job requires.', (now) => now.requiredWorkers);
  add('store_bytes', 'The size of the stored records and objects.', (now) => now.storeBytes);
  add('store_limit_bytes', 'The size limit of the store. New jobs are refused at 70%.', (now) => now.storeLimitBytes);
  add('jobs_refused_total', 'Submissions that were refused for lack of room.', (now) => now.refusedJobs, 'code');
  add('generations_total', 'Generations completed, over all jobs.', (now) => now.generations);
  add('retries_total', 'Requests to hosts that were repeated because no answer came.', (now) => now.retries);

  const addForEachJob = (name: string, help: string, read: (progress: Progress) => number): void =>
    add(
      name,
      help,
      (now) => Object.fromEntries(now.running.flatMap(({ id, progress }) => (progress ? [[id, read(progress)]] : []))),
      // Prometheus keeps the label "job" for itself.
      'job_id',
    );
  addForEachJob('job_generation', "A running job's generation.", (progress) => progress.generation);
  addForEachJob('job_best_length', "The length of a running job's best tour.", (progress) => progress.best);
  addForEachJob('job_distinct_individuals', 'Different individuals in a running job.', (progress) => progress.distinct);
  return registry;
}

export function workerMetrics(service: WorkerService): Registry {
  const { registry, add } = serviceMetrics(service);
  add('worker_threads', 'Threads that solve.', (now) => now.threads);
  add('worker_memory_bytes', 'The memory that this worker offers.', (now) => now.memoryBytes);
  add('worker_jobs', 'Jobs that have actors on this worker.', (now) => now.jobs);
  add('worker_actors', 'Actors on this worker.', (now) => now.actors);
  add('worker_thread_failures_total', 'Solving threads that crashed.', (now) => now.threadFailures);
  return registry;
}

function serviceMetrics<Counters extends TrafficCounters>(
  service: Service<Counters>,
): { registry: Registry; add: Add<Counters> } {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  // Gauges that are named like counters, which Prometheus's linter rejects. Each is the sum of another metric.
  for (const kind of ['handles', 'requests', 'resources']) registry.removeSingleMetric(`nodejs_active_${kind}_total`);
  const add: Add<Counters> = (name, help, read, label) => {
    const metric = new (name.endsWith('_total') ? Counter : Gauge)({
      name: `twintour_${name}`,
      help,
      labelNames: label ? [label] : [],
      registers: [registry],
      collect(): void {
        const reading = read(service.counters());
        // Starting afresh also drops the series of jobs that have ended.
        metric.reset();
        if (typeof reading === 'number') metric.inc(reading);
        else for (const [key, value] of Object.entries(reading)) metric.labels(key).inc(value);
      },
    }) as Counter;
  };
  add('ready', 'One if the service is connected to its broker and not draining.', () => Number(service.isReady()));
  add(
    'messages_total',
    "Broker messages that carried actors' messages.",
    (now) => ({ sent: now.messagesSent, received: now.messagesReceived }),
    'direction',
  );
  add(
    'message_bytes_total',
    'The bytes of those messages.',
    (now) => ({ sent: now.bytesSent, received: now.bytesReceived }),
    'direction',
  );
  add('messages_dropped_total', 'Malformed messages that were dropped.', (now) => now.messagesDropped);
  return { registry, add };
}
