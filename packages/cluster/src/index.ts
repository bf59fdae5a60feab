export { startCoordinator } from './coordinator/start.js';
export type { JobClient } from './jobs/client.js';
export * from './jobs/view.js';
export { createLogger } from './log.js';
export { findNatsServer } from './nats-binary.js';
export { type NatsServer, startNatsServer } from './nats-server.js';
export type * from './service.js';
export { startWorker } from './worker/start.js';
