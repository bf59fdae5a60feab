export * from './events.js';
export { Taps } from './taps.js';
export { headerOf, TraceFile } from './trace-file.js';
