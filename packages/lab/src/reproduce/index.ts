// Repeats the paper's experiment and reports on it, for `twintour reproduce`.
export { animationOf, checkAnimatable } from './animation.js';
export { runExperiment } from './experiment.js';
export { generatedInstances, readInstance } from './instances.js';
export { plotOf, reportOf } from './report.js';
export { summarise } from './summary.js';
