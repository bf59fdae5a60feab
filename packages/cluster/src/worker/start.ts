// Starts the worker service.
import { LIMITS } from '@twintour/core';
import { availableCores, availableMemoryBytes } from '@twintour/transport';
import { startService } from '../service/lifecycle.js';
import type { ServiceOptions, WorkerService } from '../service/types.js';
import { Worker } from './worker.js';

export interface WorkerOptions extends ServiceOptions {
  /** By default every core that the process may use. */
  readonly threads?: number;
  /** The most actors of one job. */
  readonly maxActors?: number;
  /** By default the machine's memory, or the container's limit. */
  readonly memoryBytes?: number;
}

export function startWorker(options: WorkerOptions): WorkerService {
  const { maxActors = LIMITS.actors, memoryBytes = availableMemoryBytes() } = options;
  const threads = Math.min(options.threads ?? availableCores(), maxActors);
  let worker: Worker | undefined;
  const service = startService('worker', options, async (context) => {
    const started = new Worker(context, { threads, maxActors, memoryBytes });
    worker = started;
    return () => started.leave();
  });
  return {
    ...service,
    counters: () => ({
      ...service.counters(),
      threads,
      memoryBytes,
      jobs: worker?.jobs ?? 0,
      actors: worker?.actors ?? 0,
      threadFailures: worker?.failures ?? 0,
    }),
  };
}
