// The entry point of the cluster package: the coordinator and worker services, and the client of their job queue.

export { feedJob } from './client/feed-job.js';
export type { JobClient } from './client/job-client.js';
export { type PackedResult, unpackResult } from './client/result.js';
export { type PreparedJob, prepareJob } from './client/submit.js';
export { startCoordinator } from './coordinator/start.js';
export * from './protocol/views.js';
export { createLogger } from './service/log.js';
export { coordinatorMetrics, workerMetrics } from './service/metrics.js';
export type * from './service/types.js';
export { startWorker } from './worker/start.js';
