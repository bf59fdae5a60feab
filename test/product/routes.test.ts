// From points and options to a result, as `solve` goes, but on this thread.
import { resultOf, runInline } from '@twintour/actors';
import { cityFinder, tourLength } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { requestOf } from '../../packages/twintour/src/request.js';
import { assertSameLength, assertValidTour, bruteForce } from '../support/tours.js';

const RUNS = { numRuns: Number(process.env.PROPERTY_RUNS ?? 25) };

const listOf = (item, count) => fc.array(item, { minLength: count, maxLength: count });
const between = (least, most) => fc.integer({ min: least * 1000, max: most * 1000 }).map((value) => value / 1000);

function matrices(count, symmetric) {
  // Few values make ties; a huge one is how people say that there is no way.
  const weights = fc.constantFrom(fc.nat(3), between(0, 100), fc.oneof(fc.nat(50), fc.constant(999_999)));
  return weights
    .chain((weight) => listOf(listOf(weight, count), count))
    .map((rows) => ({ matrix: rows.map((row, a) => row.map((cell, b) => (symmetric && a > b ? rows[b][a] : cell))) }));
}

const INPUTS = {
  'scattered points': (count) => listOf(fc.tuple(between(0, 100), between(0, 100)), count),
  'repeated and collinear points': (count) => listOf(fc.tuple(fc.nat(3), fc.nat(2)), count),
  'points in space': (count) => listOf(fc.tuple(fc.nat(50), fc.nat(50), fc.nat(50)), count),
  'places on the globe': (count) => listOf(fc.record({ lat: between(-90, 90), lon: between(-180, 180) }), count),
  'a symmetric matrix': (count) => matrices(count, true),
  'an asymmetric matrix': (count) => matrices(count, false),
};

/** Each makes options from two different ids. */
const ENDS = {
  'a loop': () => ({}),
  'a loop from a start': (start) => ({ start }),
  'a loop that ends at its start': (start) => ({ start, end: start }),
  'an open path': () => ({ open: true }),
  'a path from a start': (start) => ({ open: true, start }),
  'a path to an end': (_, end) => ({ end }),
  'a path between two cities': (start, end) => ({ start, end }),
};

function requests(input, most, ends) {
  return fc.integer({ min: 2, max: most }).chain((count) => {
    const ids = Array.from({ length: count }, (_, city) => String(city + 1));
    const order = fc.shuffledSubarray(ids, { minLength: count });
    return fc
      .tuple(input(count), order, fc.nat())
      .map(([points, order, seed]) => ({ points, order, options: { ...ends(order[0], order.at(-1)), seed } }));
  });
}

/** Solves, and requires a valid route of the stated length between the ends that were asked for. */
function solved(points, options) {
  const { problem, job } = requestOf(points, options);
  const { tour, length, closed } = resultOf(problem, job, runInline(job));
  const { open, start, end } = options;
  const cityOf = cityFinder(problem);
  expect(closed).toBe(!open && (end === undefined || end === start));
  assertValidTour(problem.cities, tour.map(cityOf), { length, closed });
  if (start || closed) expect(tour[0]).toBe(start ?? '1');
  if (end && !closed) expect(tour.at(-1)).toBe(end);
  const ends = { closed, start: start ? cityOf(start) : null, end: end ? cityOf(end) : null };
  return { length, cities: problem.cities, ends, cityOf };
}

function assertShortest(points, options) {
  const { length, cities, ends } = solved(points, options);
  assertSameLength(length, bruteForce(cities, ends));
}

describe.each(Object.entries(INPUTS))('through %s', (_, input) => {
  test.each(Object.entries(ENDS))('%s matches brute force up to 8 cities', (_, ends) => {
    fc.assert(
      fc.property(requests(input, 8, ends), ({ points, options }) => assertShortest(points, options)),
      RUNS,
    );
  });

  test('a loop matches brute force at 9 cities', () => {
    fc.assert(
      fc.property(input(9), fc.nat(), (points, seed) => assertShortest(points, { seed })),
      RUNS,
    );
  });
});

test.each(['manhattan', 'chebyshev'])('the %s metric matches brute force', (metric) => {
  const anyEnds = fc
    .constantFrom(...Object.values(ENDS))
    .chain((ends) => requests(INPUTS['scattered points'], 8, ends));
  fc.assert(
    fc.property(anyEnds, ({ points, options }) => assertShortest(points, { ...options, metric })),
    RUNS,
  );
});

describe('an initial tour is never made longer', () => {
  const hasty = { actors: 1, maxEvaluations: 1 };

  /** A good tour is the hard one to keep, so the initial tour is a search's own result. */
  function assertKept(points, options, method) {
    const { problem, job } = requestOf(points, { ...options, actors: 4, maxGenerations: 3 });
    const given = resultOf(problem, job, runInline(job));
    const { length } = solved(points, { ...options, ...hasty, method, initialTour: given.tour });
    expect(length).toBeLessThanOrEqual(given.length * (1 + 1e-12));
  }

  test.each(Object.entries(INPUTS))('through %s', (_, input) => {
    const anyEnds = fc.constantFrom(...Object.values(ENDS)).chain((ends) => requests(input, 40, ends));
    fc.assert(
      fc.property(anyEnds, ({ points, options }) => assertKept(points, options, 'edges')),
      RUNS,
    );
  });

  test.each(['triangles', 'paper'])('by the method %s', (method) => {
    const loops = requests(INPUTS['scattered points'], 40, ENDS['a loop from a start']);
    fc.assert(
      fc.property(loops, ({ points, options }) => assertKept(points, options, method)),
      RUNS,
    );
  });

  test('when it is a random path', () => {
    const paths = requests(INPUTS['an asymmetric matrix'], 20, ENDS['a path between two cities']);
    fc.assert(
      fc.property(paths, ({ points, order, options }) => {
        const { length, cities, cityOf } = solved(points, { ...options, ...hasty, initialTour: order });
        expect(length).toBeLessThanOrEqual(tourLength(cities, order.map(cityOf), false) * (1 + 1e-12));
      }),
      RUNS,
    );
  });
});
