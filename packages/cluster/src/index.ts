export type { JobClient, Submission } from './jobs/client.js';
export * from './jobs/view.js';
export { findNatsServer } from './nats-binary.js';
export { type NatsServer, startNatsServer } from './nats-server.js';
export type * from './service.js';
