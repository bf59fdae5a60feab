import { Random } from '@twintour/core';
import { citiesAt, citiesOfMatrix, distanceFunction, generateCities, Reduction } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyMatrix, anyPoints, CLOSED, posed, shortestRoute } from '../../../test/support/problems.js';
import { lowerBoundOf } from './lower-bound.js';

const UNLIMITED = { spent: () => 0, shouldStop: () => false };
const boundOf = (cities, ends = CLOSED, budget = UNLIMITED) =>
  lowerBoundOf(cities, new Reduction(cities, ends).instance, budget);

/** A clock that moves on each time that it is read. */
function tickingBudget(readings, stopAt = Infinity) {
  let read = 0;
  return { spent: () => read++ / readings, shouldStop: () => read / readings >= stopAt };
}

describe.each([
  ['coordinates', anyPoints(2, 8)],
  ['matrices', anyMatrix(2, 7)],
])('against brute force, for %s', (_, anyCities) => {
  it('never passes the shortest route, and mostly comes close', () => {
    const close = [];
    const holds = ({ cities, ends }) => {
      fc.pre(!new Reduction(cities, ends).trivial);
      const [bound, optimum] = [boundOf(cities, ends), shortestRoute(cities, ends)];
      expect(bound).toBeLessThanOrEqual(optimum);
      expect(bound).toBeGreaterThan(-Infinity);
      close.push(optimum - bound <= 0.01 * Math.abs(optimum));
    };
    fc.assert(fc.property(posed(anyCities), holds), { numRuns: 600 });
    expect(close.filter(Boolean).length / close.length).toBeGreaterThan(0.85);
  });

  it('holds wherever it is cut short', () => {
    const holds = ({ cities, ends }, readings, stopAt) => {
      fc.pre(!new Reduction(cities, ends).trivial);
      expect(boundOf(cities, ends, tickingBudget(readings, stopAt))).toBeLessThanOrEqual(shortestRoute(cities, ends));
    };
    const anyStop = fc.double({ min: 0.01, max: 2, noNaN: true });
    fc.assert(fc.property(posed(anyCities), fc.integer({ min: 1, max: 100 }), anyStop, holds), { numRuns: 200 });
  });
});

it('allows for repeated cities that rounding makes worth a visit each', () => {
  // Each spoke rounds to 0 and each hop between tips to 1, so the best tour returns to the centre four times.
  const cities = citiesAt([0, 0, 0, 0, 0.4, 0, -0.4, 0], [0, 0, 0, 0, 0, 0.4, 0, -0.4], 'EUC_2D');
  expect(shortestRoute(cities, CLOSED)).toBe(0);
  expect(boundOf(cities)).toBe(0);
});

it('is not weakened by a far outlier, nor by closed roads', () => {
  const line = citiesAt([0, 0.001, 0.002, 0.003, 1e6], [0, 0, 0, 0, 0]);
  expect(boundOf(line, { closed: false, start: 0, end: 4 })).toBeCloseTo(1e6, 2);
  const ring = new Float64Array(36).map((_, index) => ((Math.floor(index / 6) + 1) % 6 === index % 6 ? 1.5 : 1e30));
  expect(boundOf(citiesOfMatrix(6, ring))).toBeCloseTo(9, 6);
});

it('is at least the assignment bound of an asymmetric matrix with many ties', () => {
  // A crane on a rail runs empty from where it drops one load to where it picks up the next.
  const count = 300;
  const random = new Random(1);
  const pickUps = Array.from({ length: count }, () => random.below(30));
  const drops = Array.from({ length: count }, () => random.below(20));
  const matrix = new Float64Array(count * count).map((_, arc) =>
    Math.abs(drops[Math.floor(arc / count)] - pickUps[arc % count]),
  );
  // On a line, the cheapest assignment pairs the places in sorted order.
  const [from, to] = [drops, pickUps].map((places) => places.toSorted((a, b) => a - b));
  const assignment = from.reduce((sum, place, index) => sum + Math.abs(place - to[index]), 0);
  expect(boundOf(citiesOfMatrix(count, matrix))).toBeGreaterThanOrEqual(assignment);
});

it('counts the distances between far clusters twice', () => {
  const { x, y } = generateCities(120, 'uniform', 1);
  const apart = 1e9;
  const inRow = citiesAt(
    x.map((value, city) => value + apart * (city % 4)),
    y,
  );
  expect(boundOf(inRow)).toBeGreaterThan(6 * apart);
});

it.each([
  ['one dummy depot', 1, false],
  ['two dummy depots', 2, false],
  ['a one-way path', 0, true],
])('is not weakened by the free edges of %s', (_, depots, oneWay) => {
  const cities = generateCities(100, 'uniform', 3);
  const distance = distanceFunction(cities);
  const count = cities.count + depots;
  const matrix = new Float64Array(count * count).map((_, entry) => {
    const [a, b] = [Math.floor(entry / count) - depots, (entry % count) - depots];
    return a < 0 || b < 0 ? 0 : distance(a, b) + Number(oneWay && a < b);
  });
  const open = { ...CLOSED, closed: false };
  const bound = boundOf(citiesOfMatrix(count, matrix), oneWay ? open : CLOSED);
  expect(bound / boundOf(cities, open)).toBeGreaterThan(depots > 1 ? 0.95 : 0.99);
});

it('gives the same bound every time, and nearly as good a one with little time', () => {
  const cities = generateCities(300, 'clustered', 2);
  const bound = boundOf(cities);
  expect(boundOf(cities)).toBe(bound);
  expect(boundOf(cities, CLOSED, tickingBudget(100)) / bound).toBeGreaterThan(0.99);
});

it.each([
  ['euclidean', 0, 1500, 0.999],
  ['EUC_2D', 0, 1500, 0.99],
  ['euclidean', 100, 1500, 0.98],
])('counts a line twice: %s, %d wide, %d cities', (metric, width, count, share) => {
  const random = new Random(1);
  const x = new Float64Array(count).map((_, city) => 1e6 * (city < 2 ? city : random.fraction()));
  const cities = citiesAt(
    x,
    x.map((value) => 0.75 * value + width * random.fraction()),
    metric,
  );
  expect(boundOf(cities, CLOSED, tickingBudget(8))).toBeGreaterThan(share * 2.5e6);
});

it('is finite and valid with missing legs', () => {
  const holds = ({ cities, ends }, seed) => {
    const random = new Random(seed);
    const sparse = { ...cities, matrix: cities.matrix.map((distance) => (random.chance(0.3) ? Infinity : distance)) };
    fc.pre(!new Reduction(sparse, ends).trivial);
    const bound = boundOf(sparse, ends);
    expect(Number.isFinite(bound) && bound <= shortestRoute(sparse, ends)).toBe(true);
  };
  fc.assert(fc.property(posed(anyMatrix(3, 6)), fc.nat(), holds), { numRuns: 60 });
});

it('has none when it is stopped at once', () => {
  expect(boundOf(generateCities(20, 'uniform', 1), CLOSED, { spent: () => 0, shouldStop: () => true })).toBeNull();
});
