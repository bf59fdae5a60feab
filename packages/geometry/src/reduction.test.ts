import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyMatrix, anyPoints, CLOSED, keepsTo, posed } from '../../../test/support/problems.js';
import { assertValidTour } from '../../../test/support/tours.js';
import { citiesAt, citiesOfMatrix } from './cities.js';
import { Costs, FORBIDDEN } from './costs.js';
import { lengthOfCost } from './instance.js';
import { Reduction } from './reduction.js';
import { isPermutation, rotatedTo, tourLength } from './tour.js';

const SQUARE = citiesAt([0, 1, 1, 0, 2], [0, 0, 1, 1, 2]);

describe.each([
  ['coordinates', anyPoints(1, 30)],
  ['matrices', anyMatrix(1, 10)],
])('%s', (_, anyCities) => {
  it('get a route that keeps the ends and fixed edges, from no route or from one that breaks them', () => {
    const holds = ({ cities, ends, route }, given) => {
      const reduction = new Reduction(cities, ends);
      const nodes = reduction.nodesOf(given ? route.toSorted() : null);
      const costs = new Costs(reduction.instance);
      expect(isPermutation(nodes, reduction.instance.size)).toBe(true);
      expect(nodes.every((node, stop) => costs.between(node, nodes.at(stop - 1)) < FORBIDDEN)).toBe(true);
      assertValidTour(cities, reduction.routeOf(nodes));
      expect(keepsTo(cities, ends, reduction.routeOf(nodes))).toBe(true);
    };
    fc.assert(fc.property(posed(anyCities), fc.boolean(), holds), { numRuns: 500 });
  });

  it('carry a route there and back, however its nodes are turned', () => {
    const holds = ({ cities, ends, route }, turn, reversed) => {
      const reduction = new Reduction(cities, ends);
      fc.pre(reduction.followers === 0);
      const nodes = rotatedTo(reduction.nodesOf(route), turn % reduction.instance.size);
      const back = reduction.routeOf(reversed ? nodes.reverse() : nodes);
      const legsOf = (cities) =>
        Array.from(cities, (city, stop) => [cities.at(stop - 1), city])
          .slice(ends.closed ? 0 : 1)
          .map((leg) => String(reduction.instance.directed ? leg : leg.sort()))
          .sort();
      expect(legsOf(back)).toEqual(legsOf(route));
      expect(keepsTo(cities, ends, back)).toBe(true);
    };
    fc.assert(fc.property(posed(anyCities), fc.nat(), fc.boolean(), holds), { numRuns: 500 });
  });
});

it.each([true, false])('turns a cost back into the length, with negative entries, when closed is %s', (closed) => {
  const cities = citiesOfMatrix(3, Float64Array.of(0, -5, 2, 4, 0, -1, 9, 3, 0));
  const reduction = new Reduction(cities, { ...CLOSED, closed });
  const cost = new Costs(reduction.instance).ofTour(reduction.nodesOf(Int32Array.of(0, 1, 2)));
  expect(lengthOfCost(reduction.instance, cost)).toBe(closed ? 3 : -6);
});

it('gives two nodes to a spot, and visits its other cities at no cost', () => {
  const cities = citiesAt([0, 5, 0, 0, 5, 0, 0], [0, 0, 0, 0, 5, 0, 0]);
  const reduction = new Reduction(cities, CLOSED);
  expect([reduction.instance.size, reduction.followers]).toEqual([4, 3]);
  expect(tourLength(cities, reduction.routeOf(reduction.nodesOf(null)))).toBeCloseTo(10 + Math.sqrt(50));
});

it('is trivial only where there is one route', () => {
  const triangle = citiesAt([0, 1, 0], [0, 0, 1]);
  const oneWay = citiesOfMatrix(3, Float64Array.of(0, 1, 2, 2, 0, 1, 1, 2, 0));
  const allFixed = { ...SQUARE, fixedEdges: Int32Array.of(0, 1, 1, 2, 2, 3, 3, 4, 4, 0) };
  expect([triangle, allFixed, oneWay, SQUARE].map((cities) => new Reduction(cities, CLOSED).trivial)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(new Reduction(triangle, { ...CLOSED, closed: false }).trivial).toBe(false);
});

it.each([
  [[0, 1, 0, 2, 0, 3], 'more than two neighbours'],
  [[1, 1], 'joins a city to itself'],
  [[0, 1, 1, 2, 2, 0], 'close a loop'],
])('refuses the fixed edges %j', (edges, cause) => {
  expect(() => new Reduction({ ...SQUARE, fixedEdges: Int32Array.from(edges) }, CLOSED).nodesOf(null)).toThrow(cause);
});
