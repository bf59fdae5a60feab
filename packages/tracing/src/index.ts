// Tracing: the event types, and the taps that record a job's messages without changing its result.
export { CoordinatorTap } from './coordinator-tap.js';
export * from './events.js';
export { HostTap } from './host-tap.js';
export { Recorder } from './recorder.js';
export { Taps } from './taps.js';
