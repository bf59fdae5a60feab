// Options for the long-lived threads of coordinators and workers.
import type { WorkerOptions } from 'node:worker_threads';

export const THREAD_OPTIONS: WorkerOptions = {
  // The parent's flags, such as --input-type, may not suit a file.
  execArgv: [],
  // Left alone, V8 doubles this space again and again over hundreds of jobs, which looks like a leak.
  resourceLimits: { maxYoungGenerationSizeMb: 12 },
};
