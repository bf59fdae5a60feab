export { readTrace, type TraceReader } from './read-trace.js';
export { headerOf, TraceFile } from './trace-file.js';
