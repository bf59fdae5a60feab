import { citiesAt, InputError } from '@twintour/geometry';
import { withMetric } from '../metric.js';
import type { Problem } from '../problem.js';
import { checkReadOptions, type ReadOptions } from '../read/options.js';

export function problemOfPoints(points: unknown, given?: ReadOptions): Problem {
  const { metric } = checkReadOptions(given);
  if (
    !Array.isArray(points) ||
    points.length === 0 ||
    !points.every((p) => Number.isFinite(p?.[0]) && Number.isFinite(p[1]))
  ) {
    throw new InputError('points must be a list of [x, y] pairs.');
  }
  const cities = citiesAt(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
  return withMetric({ name: 'points', cities, ids: null, notes: [], source: null }, metric ?? 'euclidean');
}
