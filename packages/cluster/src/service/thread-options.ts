import type { WorkerOptions } from 'node:worker_threads';

/** For the threads that serve one job after another. */
export const THREAD_OPTIONS: WorkerOptions = {
  // The parent's flags, such as --input-type, may not suit a file.
  execArgv: [],
  // Left alone, V8 doubles this space again and again over hundreds of jobs, which looks like a leak.
  resourceLimits: { maxYoungGenerationSizeMb: 12 },
};
