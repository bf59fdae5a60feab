import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMatrix, anyPoints, CLOSED } from '../../../test/support/problems.js';
import { citiesAt } from './cities.js';
import { Costs, MAX_COST } from './costs.js';
import { distanceFunction } from './metrics.js';
import { Reduction } from './reduction.js';
import { costsOfMatrix, scaleOfCoordinates } from './scaling.js';

const pairsBelow = (count) =>
  Array.from({ length: count * count }, (_, pair) => [Math.floor(pair / count), pair % count]).filter(
    ([a, b]) => a !== b,
  );

it('keeps whole distances as they are, where they fit', () => {
  expect(scaleOfCoordinates(citiesAt([0, 1e6], [0, 1e6], 'EUC_2D'))).toBe(1);
  expect(scaleOfCoordinates(citiesAt([0, 1e12], [0, 0], 'EUC_2D'))).toBeLessThan(1);
  expect(costsOfMatrix(Float64Array.of(1e99, 3, 7, 0.5), 2, 2)).toEqual({
    matrix: Int32Array.of(0, 3, 7, 0),
    scale: 1,
    shift: 0,
  });
});

it('rounds every scaled distance between coordinates to a cost in range', () => {
  const holds = (cities) => {
    const { instance } = new Reduction(cities, CLOSED);
    const [costs, distance] = [new Costs(instance), distanceFunction(instance.cities)];
    for (const [a, b] of pairsBelow(instance.size)) {
      expect(costs.between(a, b)).toBeLessThanOrEqual(MAX_COST);
      const error = Math.abs(costs.between(a, b) - distance(a, b) * instance.scale);
      // Where the scale is below 1, a metric's own rounding may be applied after the scaling.
      expect(error).toBeLessThanOrEqual(instance.scale < 1 ? 1 : 0.5);
    }
  };
  fc.assert(fc.property(anyPoints(2, 6), holds), { numRuns: 300 });
});

it("keeps a matrix's entries in order and in range, and the gap free", () => {
  const holds = ({ matrix: distances, count }) => {
    const { matrix } = costsOfMatrix(distances, count, count + 1);
    const costs = pairsBelow(count)
      .sort(([a, b], [c, d]) => distances[a * count + b] - distances[c * count + d])
      .map(([a, b]) => matrix[a * (count + 1) + b]);
    expect([0, ...costs, MAX_COST]).toEqual([0, ...costs, MAX_COST].sort((a, b) => a - b));
    expect(
      matrix.filter((cost, at) => cost !== 0 && (at % (count + 1) === count || at >= count * (count + 1))),
    ).toHaveLength(0);
  };
  fc.assert(fc.property(anyMatrix(2, 8), holds), { numRuns: 300 });
});

it('does not let a closed road flatten the real distances', () => {
  const { matrix, scale } = costsOfMatrix(Float64Array.of(0, 1.25, 1e30, 1.5, 0, 2, 1e20, 1.75, 0), 3, 3);
  expect([1, 3, 5, 7].map((entry) => matrix[entry] / scale)).toEqual([1.25, 1.5, 2, 1.75]);
  expect(matrix[2]).toBeGreaterThan(matrix[6]);
  expect(matrix[6]).toBeGreaterThan(3 * matrix[5]);
});
