import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPoints } from '../../../test/support/problems.js';
import { citiesAt, citiesOfMatrix, TSPLIB_METRICS } from './cities.js';
import { distanceFunction } from './metrics.js';

const between = (metric, from, to) => {
  const z = from.length > 2 ? Float64Array.of(from[2], to[2]) : null;
  return distanceFunction({ ...citiesAt([from[0], to[0]], [from[1], to[1]], metric), z })(0, 1);
};

it.each([
  ['euclidean', [1.5, 2], 2.5],
  ['euclidean', [2, -3, 6], 7],
  ['manhattan', [1.5, -2, 0.25], 3.75],
  ['chebyshev', [1.5, -2, -2.25], 2.25],
  ['EUC_2D', [1.5, 2], 3],
  ['EUC_2D', [1, 1], 1],
  ['EUC_3D', [1, 1, 1], 2],
  ['MAN_2D', [1.2, -1.2], 2],
  ['MAN_3D', [1.2, -1.2, 1.2], 4],
  ['MAX_2D', [1.4, -2.5], 3],
  ['MAX_3D', [1, 2, -3.4], 3],
  ['CEIL_2D', [1, 1], 2],
  // Math.hypot gives a hair over 125 here.
  ['CEIL_2D', [120, 35], 125],
  ['ATT', [30, 10], 10],
  ['ATT', [30, 11], 11],
])('%s measures the step %j as %d', (metric, step, distance) => {
  expect(between(metric, [0, 0, 0].slice(0, step.length), step)).toBe(distance);
});

it('measures great circles in kilometres, across the date line and over a pole', () => {
  const degreeKm = (Math.PI * 6371.0088) / 180;
  expect(between('haversine', [179.5, 0], [-179.5, 0])).toBeCloseTo(degreeKm, 8);
  expect(between('haversine', [10, 89], [-170, 89])).toBeCloseTo(2 * degreeKm, 8);
  expect(between('haversine', [0, 30], [180, -30])).toBeCloseTo(180 * degreeKm, 3);
});

it('reads GEO as degrees and minutes, cut toward zero, and GEOM as decimal degrees', () => {
  // A degree of TSPLIB's globe is 111.3239 km, and both types add 1 before they truncate.
  expect(between('GEO', [0.3, 0], [-0.3, 0])).toBe(112);
  expect(between('GEO', [60, 0], [60, 180])).toBe(6680);
  expect(between('GEO', [5, 5], [5, 5])).toBe(1);
  expect(between('GEOM', [0.5, 0], [-0.5, 0])).toBe(111_324);
});

it('reads a matrix from row to column', () => {
  const distance = distanceFunction(citiesOfMatrix(2, Float64Array.of(0, 3, 7, 0)));
  expect([distance(0, 1), distance(1, 0)]).toEqual([3, 7]);
});

it('is symmetric, whole for TSPLIB, and makes no detour shorter but for rounding', () => {
  const holds = (cities) => {
    const distance = distanceFunction(cities);
    const whole = TSPLIB_METRICS.includes(cities.metric);
    expect(distance(0, 1)).toBe(distance(1, 0));
    expect(distance(0, 1)).toSatisfy(whole ? Number.isInteger : Number.isFinite);
    expect(distance(0, 2)).toBeLessThanOrEqual((distance(0, 1) + distance(1, 2)) * (1 + 1e-12) + Number(whole));
  };
  fc.assert(fc.property(anyPoints(3, 3), holds), { numRuns: 2000 });
});
