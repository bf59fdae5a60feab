export { csvOf, MEASURE_NAMES, plotOf, recordsOf, sweepText } from './results.js';
export { type Cell, gridOf, sweep, type Variation } from './sweep.js';
