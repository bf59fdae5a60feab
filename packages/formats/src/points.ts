// Problems from values in memory. This entry loads no reader of files and no module of Node's.
export { problemOfPoints } from './input/problem-of-points.js';
export { withMetric } from './problem/metric.js';
export type { Problem } from './problem/problem.js';
