// Reads a problem from values in memory, and holds the last step that every way of reading shares.

import { readJsonValue } from '../json/read-json.js';
import { withMetric } from '../problem/metric.js';
import { outlierFindings } from '../problem/plausibility.js';
import { type Problem, withFindings } from '../problem/problem.js';
import type { ReaderOptions } from './options.js';

/** Takes any value that a JSON input could hold, such as pairs, objects or `{ matrix }`. `options` must be checked. */
export function problemOfPoints(points: unknown, options: ReaderOptions = {}): Problem {
  const problem = readJsonValue(points, 'points', { ...options, format: options.format ?? 'json' });
  return finishProblem({ ...problem, name: problem.name || 'points' }, options);
}

/** Applies `--metric`, and adds the warnings that depend on no format. */
export function finishProblem(read: Problem, { metric, measure }: ReaderOptions): Problem {
  const problem = metric ? withMetric(read, metric) : read;
  const unused =
    measure && !problem.measures
      ? [`--measure ${measure} has no effect: the input offers no choice between time and distance.`]
      : [];
  return withFindings(problem, outlierFindings(problem), { warnings: unused });
}
