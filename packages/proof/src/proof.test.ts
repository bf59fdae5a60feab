import { Random } from '@twintour/core';
import { citiesAt, distanceFunction, generateCities, isPermutation, tourLength } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyMatrix,
  anyPoints,
  CLOSED,
  keepsTo,
  petersen,
  posed,
  shortestRoute,
} from '../../../test/support/problems.js';
import { checkCertificate, readCertificate, TOLERANCE } from './certificate/index.js';
import { ProofTree } from './index.js';
import { proveInline } from './solve/index.js';

const RUNS = Number(process.env.PROOF_RUNS ?? 80);
const inOrder = (count) => new Int32Array(count).map((_, city) => city);

/** Each leg that the given route does not take may be missing. */
const withMissingLegs = (anyProblem) =>
  fc.tuple(anyProblem, fc.nat()).map(([problem, seed]) => {
    const random = new Random(seed);
    const { count } = problem.cities;
    const matrix = problem.cities.matrix.map((distance) => Math.min(distance, 1e12));
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < a; b++) if (random.chance(0.3)) matrix[a * count + b] = matrix[b * count + a] = Infinity;
    }
    return { ...problem, cities: { ...problem.cities, matrix } };
  });

function magnitudeOf(cities, route) {
  const distance = distanceFunction(cities);
  return route.reduce((sum, city, stop) => sum + (stop > 0 ? Math.abs(distance(route[stop - 1], city)) : 0), 0);
}

/** Proves from the given route, and checks each bound on the way, the final route and the certificate. */
async function expectProof({ cities, ends, route }, optimum) {
  const tree = ProofTree.start(cities, ends, route, true);
  const bounds = [];
  await proveInline(tree, () => bounds.push(tree.lowerBound ?? -Infinity) < 0);
  const best = tree.route;
  expect(isPermutation(best, cities.count) && keepsTo(cities, ends, best)).toBe(true);
  const length = tourLength(cities, best, ends.closed);
  if (optimum === Infinity) return expect(length).toBe(Infinity);

  const magnitude = magnitudeOf(cities, ends.closed ? [...best, best[0]] : best);
  expect(tree.isOptimal).toBe(true);
  expect(length - optimum).toBeLessThanOrEqual(tree.model.exact ? 0 : TOLERANCE * magnitude);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-14 * magnitude);
  checkCertificate(readCertificate(tree.certificate()), cities, best, ends.closed);
  return tree;
}

describe('from a random route', () => {
  it.each([
    ['coordinates', posed(anyPoints(1, 8))],
    ['matrices', posed(anyMatrix(2, 7))],
    ['missing legs', withMissingLegs(posed(anyMatrix(3, 7)))],
  ])('agrees with brute force on %s', async (_, anyProblem) => {
    const holds = async (problem) => void (await expectProof(problem, shortestRoute(problem.cities, problem.ends)));
    await fc.assert(fc.asyncProperty(anyProblem, holds), { numRuns: RUNS });
  });

  // Brute force cannot reach the sizes at which combs and branching are needed, so the checker is the judge there.
  it.each([
    ['coordinates', posed(anyPoints(20, 70))],
    ['matrices', posed(anyMatrix(15, 40))],
    ['missing legs', withMissingLegs(posed(anyMatrix(15, 40))).filter(({ cities }) => cities.fixedEdges.length === 0)],
  ])('ends with a certificate that passes on larger %s', async (_, anyProblem) => {
    const holds = async ({ cities, ends, route }) => {
      const first = ProofTree.start(cities, ends, route, false);
      await proveInline(first);
      const other = ends.closed ? first.route : route;
      await expectProof({ cities, ends, route: other }, tourLength(cities, first.route, ends.closed));
    };
    await fc.assert(fc.asyncProperty(anyProblem, holds), { numRuns: RUNS / 20 });
  });
});

it.each([2, 1000.5])('branches until it has shown that a tour needs a leg of %d', async (other) => {
  const tree = await expectProof({ cities: petersen(11, other), ends: CLOSED, route: inOrder(22) }, 21 + other);
  expect(tree.state.subproblems).toBeGreaterThan(3);
});

it('proves cities along a line', async () => {
  const { x } = generateCities(300, 'uniform', 1);
  const cities = citiesAt(x.sort(), x);
  await expectProof({ cities, ends: CLOSED, route: inOrder(300) }, 2 * Math.SQRT2 * (x[299] - x[0]));
});

it('goes on from a copy of its state, without the tasks that were out', async () => {
  const cities = petersen(11, 2);
  let tree = ProofTree.start(cities, CLOSED, inOrder(22), true);
  let copies = 0;
  for (; !tree.isFinished; copies++) {
    await proveInline(tree, () => true);
    tree.take();
    tree = new ProofTree(cities, CLOSED, structuredClone(tree.snapshot()));
  }
  expect(copies).toBeGreaterThan(3);
  expect(tree.lowerBound).toBe(23);
  checkCertificate(readCertificate(tree.certificate()), cities, tree.route, true);
});
