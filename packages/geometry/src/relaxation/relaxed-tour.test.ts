import { Random } from '@twintour/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMatrix, CLOSED, keepsTo, posed } from '../../../../test/support/problems.js';
import { assertValidTour } from '../../../../test/support/tours.js';
import { Costs, candidatesOf, citiesAt, citiesOfMatrix, isPermutation, Reduction, relaxedTourOf } from '../index.js';
import { minCostMatching } from './b-matching.js';

const never = () => false;
const tourOf = (instance) => relaxedTourOf(instance, candidatesOf(instance, never), never);

it.each([1, 2])('finds the matching of degree %i that trying every one finds', (degree) => {
  const rows = 4;
  const columns = Int32Array.from({ length: rows * rows }, (_, arc) => arc % rows);
  const arcsIn = (set) => [...columns.keys()].filter((arc) => (set >> arc) & 1);
  const hasDegree = (arcs, endOf) =>
    [0, 1, 2, 3].every((end) => arcs.filter((a) => endOf(a) === end).length === degree);
  const matchings = Array.from({ length: 2 ** 16 }, (_, set) => set)
    .filter((set) => set.toString(2).replaceAll('0', '').length === degree * rows)
    .map(arcsIn)
    .filter((arcs) => hasDegree(arcs, (arc) => arc >> 2) && hasDegree(arcs, (arc) => arc & 3));
  const property = fc.property(fc.int32Array({ min: 0, max: 9, minLength: 16, maxLength: 16 }), (costs) => {
    const chosen = minCostMatching({ rows, width: rows, columns, costs }, degree, () => true)?.chosen;
    const found = [...chosen.keys()].filter((arc) => chosen[arc]);
    const costOf = (arcs) => arcs.reduce((sum, arc) => sum + costs[arc], 0);
    expect(matchings.map(String)).toContain(String(found));
    expect(costOf(found)).toBe(Math.min(...matchings.map(costOf)));
  });
  fc.assert(property);
});

it('keeps the ends and the fixed edges of any matrix', () => {
  let tours = 0;
  const property = fc.property(posed(anyMatrix(4, 30)), ({ cities, ends }) => {
    const reduction = new Reduction(cities, ends);
    const nodes = reduction.trivial ? null : tourOf(reduction.instance);
    if (!nodes) return;
    tours++;
    assertValidTour(cities, reduction.routeOf(nodes));
    expect(keepsTo(cities, ends, reduction.routeOf(nodes))).toBe(true);
  });
  fc.assert(property, { numRuns: 300 });
  expect(tours).toBeGreaterThan(20);
});

it('finds the optimum of a one-way matrix in which a hidden tour ties with many other edges', () => {
  const [count, random] = [120, new Random(1)];
  const matrix = new Float64Array(count * count).map(() => (random.chance(0.2) ? 5 : 6 + random.below(20)));
  const hidden = random.shuffle([...Array(count).keys()]);
  for (const [at, city] of hidden.entries()) matrix[hidden.at(at - 1) * count + city] = 5;
  const { instance } = new Reduction(citiesOfMatrix(count, matrix), CLOSED);
  expect(new Costs(instance).ofTour(tourOf(instance))).toBe(5 * count);
});

it('gives valid tours of grids with holes, and gives up when it is stopped', () => {
  let tours = 0;
  const gridOf = (side, seed) => {
    const random = new Random(seed);
    const cells = [...Array(side * side).keys()].filter(() => random.chance(0.95));
    const [x, y] = [cells.map((cell) => 100 * (cell % side)), cells.map((cell) => 100 * Math.floor(cell / side))];
    return new Reduction(citiesAt(x, y, 'EUC_2D'), CLOSED).instance;
  };
  const property = fc.property(fc.integer({ min: 4, max: 20 }), fc.nat(), (side, seed) => {
    const instance = gridOf(side, seed);
    const nodes = tourOf(instance);
    tours += Number(nodes !== null);
    expect(nodes === null || isPermutation(nodes, instance.size)).toBe(true);
  });
  fc.assert(property, { numRuns: 60 });
  expect(tours).toBeGreaterThan(10);
  const large = gridOf(100, 1);
  expect(relaxedTourOf(large, candidatesOf(large, never), () => true)).toBeNull();
});
