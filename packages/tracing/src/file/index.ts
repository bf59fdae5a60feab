// The part of the tracing package that reads and writes trace files, and so needs Node.
export { checksumOf, embeddedProblem, headerOf, type TracedRun } from './header.js';
export { readTrace, readTraceBatches, type TraceRecord, type TraceSource } from './read-trace.js';
export { TRACE_SAMPLE, TraceFile } from './trace-file.js';
