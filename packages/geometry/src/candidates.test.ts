import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMatrix, anyPoints, CLOSED, posed } from '../../../test/support/problems.js';
import { candidatesOf, SLOTS } from './candidates.js';
import { citiesAt } from './cities.js';
import { Costs, FORBIDDEN } from './costs.js';
import { generateCities } from './generate.js';
import { Reduction } from './reduction.js';
import { NONE } from './space.js';

const spaceOf = (cities, ends = CLOSED) => new Reduction(cities, ends).space;
const slotsOf = (values, node) => [...values.subarray(node * SLOTS, (node + 1) * SLOTS)];
const never = () => false;

it('lists other nodes once each, cheapest first, with their costs', () => {
  const holds = ({ cities, ends }) => {
    const space = spaceOf(cities, ends);
    const { nodes, costs } = candidatesOf(space, never);
    const measure = new Costs(space);
    for (let node = 0; node < space.size; node++) {
      const others = slotsOf(nodes, node).filter((other) => other !== NONE);
      const expected = slotsOf(nodes, node).map((other) => (other === NONE ? FORBIDDEN : measure.between(node, other)));
      expect(new Set([node, ...others]).size).toBe(others.length + 1);
      expect(slotsOf(costs, node)).toEqual(expected.sort((a, b) => a - b));
    }
  };
  fc.assert(fc.property(posed(fc.oneof(anyPoints(4, 40), anyMatrix(4, 20))), holds), { numRuns: 200 });
});

it("starts with each city's nearest, and offers every city the gap of an open path", () => {
  const space = spaceOf(generateCities(300, 'clustered', 1), { ...CLOSED, closed: false });
  const { nodes, costs } = candidatesOf(space, never);
  const measure = new Costs(space);
  for (let node = 0; node < 300; node++) {
    const nearest = Math.min(
      ...space.cities.x.map((_, other) => (other === node ? Infinity : measure.between(node, other))),
    );
    expect(slotsOf(nodes, node)[0]).toBe(300);
    expect(slotsOf(costs, node)[1]).toBe(nearest);
  }
});

it('bridges clusters that are far apart', () => {
  const { x, y } = generateCities(100, 'uniform', 2);
  const space = spaceOf(
    citiesAt(
      x.map((value, city) => value + 1e8 * (city % 2)),
      y,
    ),
  );
  const sideOf = (node) => space.cities.x[node] >= 1e8;
  const { nodes } = candidatesOf(space, never);
  expect(nodes.some((other, slot) => other !== NONE && sideOf(other) !== sideOf(Math.floor(slot / SLOTS)))).toBe(true);
});

it('gives neighbours to cities on a line, which have no triangles', () => {
  const along = Array.from({ length: 50 }, (_, city) => city);
  const { nodes } = candidatesOf(spaceOf(citiesAt(along, along)), never);
  expect(along.filter((node) => slotsOf(nodes, node)[1] === NONE)).toEqual([]);
});

it('gives up when it is told to stop', () => {
  expect(candidatesOf(spaceOf(generateCities(10, 'uniform', 1)), () => true)).toBeNull();
});
