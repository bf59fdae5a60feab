import { Random } from '@twintour/core';
import { Costs, citiesAt, generateCities, isFixed, Reduction, SHAPES } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EDGES } from './edges.js';

const WISHES = { effort: 'normal', mutationRate: null, maxEvaluations: null, threadSeconds: null, threads: 1 };
const LOOP = { closed: true, start: null, end: null };

function breeder(cities, ends, actors, seed) {
  const { instance } = new Reduction(cities, ends);
  const table = EDGES.prepare(instance, null, () => false);
  const plan = EDGES.plan(instance, { ...WISHES, actors });
  const create = () => EDGES.create(instance, table, plan);
  const geneCounts = new Uint16Array(create().geneCount);
  const stepOf = (actor, generation, phase) => ({
    actor,
    generation,
    phase: plan.phases[phase],
    progress: 0,
    stride: 0,
    geneCounts: geneCounts.slice(),
    random: new Random(seed, actor, generation),
    evaluate: () => true,
    shouldStop: () => false,
  });
  return { instance, phases: plan.phases.length, create, geneCounts, stepOf };
}

function expectValid(instance, method, { chromosome, length }) {
  const tour = method.tourOf(chromosome);
  expect(tour.toSorted().every((node, index) => node === index)).toBe(true);
  expect(new Costs(instance).ofTour(tour)).toBe(length);
  const kept = tour.filter((node, stop) => isFixed(instance.fixedEdges, node, tour[(stop + 1) % tour.length]));
  expect(2 * kept.length).toBe(instance.fixedEdges?.filter((other) => other >= 0).length ?? 0);
}

/** Breeds a few actors through every phase, and checks each child against a method that has no history. */
function breedAndCheck(cities, ends, actors, seed) {
  const { instance, phases, create, geneCounts, stepOf } = breeder(cities, ends, actors, seed);
  const method = create();
  const population = [0, 1, 2].map((actor) => method.generate(stepOf(actor, 0, 0)));
  for (const { chromosome } of population) method.countGenes(geneCounts, null, chromosome);
  for (let generation = 1; generation <= 2 * phases; generation++) {
    for (const actor of [0, 1, 2]) {
      const breed = (by) => {
        const step = stepOf(actor, generation, (generation - 1) >> 1);
        const child = by.cross(population[actor], population[(actor + 1) % 3], step) ?? population[actor];
        return [child, by.mutate(child, step) ?? child];
      };
      const [child, mutant] = breed(method);
      for (const individual of [population[actor], child, mutant]) expectValid(instance, method, individual);
      expect(child.length).toBeLessThanOrEqual(population[actor].length);
      expect(mutant.length).toBeLessThanOrEqual(child.length);
      expect(breed(create())[1].fingerprint).toBe(mutant.fingerprint);
      method.countGenes(geneCounts, population[actor].chromosome, mutant.chromosome);
      population[actor] = mutant;
    }
  }
  const recount = new Uint16Array(geneCounts.length);
  for (const { chromosome } of population) method.countGenes(recount, null, chromosome);
  expect(geneCounts.every((holders, gene) => holders === recount[gene])).toBe(true);
}

const onGrid = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 12, maxLength: 80, size: 'max' }).map((points) =>
  citiesAt(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  ),
);
const generated = fc
  .tuple(fc.integer({ min: 6, max: 400 }), fc.constantFrom(...SHAPES), fc.nat())
  .map(([count, shape, seed]) => generateCities(count, shape, seed));
const oneWay = fc.tuple(fc.integer({ min: 6, max: 50 }), fc.nat()).map(([count, seed]) => {
  const random = new Random(seed);
  const matrix = new Float64Array(count * count).map(() => random.below(100));
  return { ...citiesAt([], [], 'matrix'), count, matrix };
});
const routes = fc.constantFrom(LOOP, { ...LOOP, closed: false }, { closed: false, start: 1, end: 4 });

describe.each([
  ['an EAX population', 10],
  ['ILS', 3],
])('%s', (_, actors) => {
  test('makes valid tours of the stated length, from its arguments alone', () => {
    const property = fc.property(fc.oneof(onGrid, generated, oneWay), routes, fc.nat(), (cities, ends, seed) => {
      fc.pre(!new Reduction(cities, ends).trivial);
      breedAndCheck(cities, ends, actors, seed);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('does so on a tour of several windows', () => {
    breedAndCheck(generateCities(7000, 'clustered', 1), { closed: false, start: 0, end: null }, actors, 1);
  });
});
