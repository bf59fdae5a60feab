export type { CoordinatorTap } from './coordinator-tap.js';
export * from './events.js';
export type { HostTap } from './host-tap.js';
export { Taps } from './taps.js';
export { headerOf, TraceFile } from './trace-file.js';
