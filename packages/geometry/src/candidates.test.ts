import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyMatrix, anyPoints, CLOSED, posed } from '../../../test/support/problems.js';
import { candidatesOf, SLOTS } from './candidates.js';
import { citiesAt } from './cities.js';
import { Costs, FORBIDDEN } from './costs.js';
import { generateCities } from './generate.js';
import { NONE } from './instance.js';
import { Reduction } from './reduction.js';

const spaceOf = (cities, ends = CLOSED) => new Reduction(cities, ends).instance;
const slotsOf = (values, node) => [...values.subarray(node * SLOTS, (node + 1) * SLOTS)];
const never = () => false;

it('lists other nodes once each, cheapest first, with their costs', () => {
  const holds = ({ cities, ends }) => {
    const instance = spaceOf(cities, ends);
    const { nodes, costs } = candidatesOf(instance, never);
    const measure = new Costs(instance);
    for (let node = 0; node < instance.size; node++) {
      const others = slotsOf(nodes, node).filter((other) => other !== NONE);
      const expected = slotsOf(nodes, node).map((other) => (other === NONE ? FORBIDDEN : measure.between(node, other)));
      expect(new Set([node, ...others]).size).toBe(others.length + 1);
      expect(slotsOf(costs, node)).toEqual(expected.sort((a, b) => a - b));
    }
  };
  fc.assert(fc.property(posed(fc.oneof(anyPoints(4, 40), anyMatrix(4, 20))), holds), { numRuns: 200 });
});

it("starts with each city's nearest, and offers every city the gap of an open path", () => {
  const instance = spaceOf(generateCities(300, 'clustered', 1), { ...CLOSED, closed: false });
  const { nodes, costs } = candidatesOf(instance, never);
  const measure = new Costs(instance);
  for (let node = 0; node < 300; node++) {
    const nearest = Math.min(
      ...instance.cities.x.map((_, other) => (other === node ? Infinity : measure.between(node, other))),
    );
    expect(slotsOf(nodes, node)[0]).toBe(300);
    expect(slotsOf(costs, node)[1]).toBe(nearest);
  }
});

it('bridges clusters that are far apart', () => {
  const { x, y } = generateCities(100, 'uniform', 2);
  const instance = spaceOf(
    citiesAt(
      x.map((value, city) => value + 1e8 * (city % 2)),
      y,
    ),
  );
  const sideOf = (node) => instance.cities.x[node] >= 1e8;
  const { nodes } = candidatesOf(instance, never);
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

function spaceOfMatrix(count, distance) {
  const matrix = new Float64Array(count * count).map((_, cell) => distance(Math.floor(cell / count), cell % count));
  return spaceOf({ ...citiesAt([], [], 'matrix'), count, matrix });
}

it('bridges clusters in a matrix', () => {
  const placeOf = (city) => city + (city < 30 ? 0 : 1000);
  const { nodes } = candidatesOf(
    spaceOfMatrix(60, (a, b) => Math.abs(placeOf(a) - placeOf(b))),
    never,
  );
  expect(slotsOf(nodes, 29)).toContain(30);
  expect(slotsOf(nodes, 30)).toContain(29);
});

it('finds a near city in a matrix, however much more it costs to enter than others', () => {
  const { nodes } = candidatesOf(
    spaceOfMatrix(60, (a, b) => Math.abs(a - b) + (b % 2) * 1000),
    never,
  );
  const [leaving20, arriving21] = [2 * 20 + 1, 2 * 21];
  expect(slotsOf(nodes, leaving20)).toContain(arriving21);
});

it('bridges clusters beyond the first run of a huge map', () => {
  const { x, y } = generateCities(150_000, 'uniform', 3);
  // The curve starts in the west, so the outlying cluster comes last.
  const instance = spaceOf(
    citiesAt(
      x.map((value, city) => value + (city < 100 ? 1e7 : 0)),
      y,
    ),
  );
  const { nodes } = candidatesOf(instance, never);
  const outlying = (node) => instance.cities.x[node] >= 1e7;
  expect(instance.cities.x.findIndex((_, node) => outlying(node))).toBeGreaterThan(2 ** 17);
  expect(nodes.some((other, slot) => other !== NONE && outlying(Math.floor(slot / SLOTS)) && !outlying(other))).toBe(
    true,
  );
});
