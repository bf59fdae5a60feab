// Parameter sweeps over the simulator, and their tables and plots.
export { MEASURE_NAMES, type Measure, plotSweep, sweepCsv, sweepTable } from './results.js';
export { type Cell, DEFAULT_SEEDS, gridOf, type Label, parseLabel, type RunMetrics, runSweep } from './sweep.js';
