import { Random } from '@twintour/core';
import { Costs, citiesAt, Reduction } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assertValidTour } from '../../../../test/support/tours.js';
import { wordsOf } from '../individual.js';
import { PAPER } from './paper.js';
import { PAPER_LITERAL } from './paper-literal.js';
import { TRIANGLES } from './triangles.js';

const CLOSED = { closed: true, start: null, end: null };
const OPTIONS = { effort: 'normal', actors: null, mutationRate: null, maxEvaluations: null, threadSeconds: null };

function instanceOf(points, metric = 'euclidean') {
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return new Reduction(citiesAt(x, y, metric), CLOSED).instance;
}

function scattered(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => [1000 * random.fraction(), 1000 * random.fraction()]);
}

function setUp(definition, instance, given = null) {
  const plan = definition.plan(instance, OPTIONS);
  const table = structuredClone(definition.prepare(instance, given, () => false));
  const method = definition.create(instance, table, plan);
  const stepOf = (seed, budget = Infinity) => {
    const geneCounts = new Uint16Array(method.geneCount);
    const step = { actor: 0, generation: 1, phase: plan.phases[0], progress: 0, geneCounts, random: new Random(seed) };
    let evaluations = 0;
    const evaluate = () => evaluations < budget && ++evaluations > 0;
    return { ...step, evaluate, shouldStop: () => false, spent: () => evaluations };
  };
  return { method, stepOf, fresh: () => definition.create(instance, table, plan) };
}

const pointsIn = (x, y) => fc.array(fc.tuple(x, y), { minLength: 4, maxLength: 90, size: 'max' });
const upTo = (max) => fc.integer({ min: 0, max });
const layouts = fc.oneof(
  fc.tuple(fc.integer({ min: 4, max: 200 }), fc.nat()).map(([count, seed]) => scattered(count, seed)),
  pointsIn(upTo(6), upTo(6)),
  pointsIn(upTo(80), upTo(2)),
  pointsIn(upTo(80), fc.constant(5)),
);

describe.each([
  ['paper', PAPER],
  ['paper-literal', PAPER_LITERAL],
  ['triangles', TRIANGLES],
])('%s', (_, definition) => {
  it('makes only valid tours of the stated length, with one chromosome for each tour', () => {
    const metrics = fc.constantFrom('euclidean', 'EUC_2D', 'manhattan', 'GEO');
    const property = fc.property(layouts, metrics, fc.nat(), (points, metric, seed) => {
      const instance = instanceOf(points, metric);
      fc.pre(instance.size >= 4);
      const { method, stepOf } = setUp(definition, instance);
      const step = stepOf(seed);
      const held = [method.generate(step), method.generate(step), method.generate(step)];
      for (let round = 0; round < 12; round++) {
        const child = method.cross(step.random.pick(held), step.random.pick(held), step);
        held.push(...[child, method.mutate(step.random.pick(held), step)].filter(Boolean));
      }
      const chromosomeOfTour = new Map();
      for (const { chromosome, length } of held) {
        const tour = method.tourOf(chromosome);
        assertValidTour(instance.cities, tour);
        expect(new Costs(instance).ofTour(tour)).toBe(length);
        const ids = wordsOf(chromosome).join();
        expect(ids).toBe(wordsOf(chromosome).toSorted().join());
        expect(ids).toBe(chromosomeOfTour.get(tour.join()) ?? ids);
        chromosomeOfTour.set(tour.join(), ids);
      }
    });
    fc.assert(property, { numRuns: 150 });
  });

  it('gives the same child whatever its host did before', () => {
    const { method, stepOf, fresh } = setUp(definition, instanceOf(scattered(150, 1)));
    const parents = [1, 2].map((seed) => method.generate(stepOf(seed)));
    for (let seed = 0; seed < 30; seed++) {
      expect(method.cross(...parents, stepOf(seed))).toEqual(fresh().cross(...parents, stepOf(seed)));
      expect(method.mutate(parents[0], stepOf(seed))).toEqual(fresh().mutate(parents[0], stepOf(seed)));
      expect(method.generate(stepOf(seed))).toEqual(fresh().generate(stepOf(seed)));
    }
  });

  it('makes no child without an evaluation', () => {
    const { method, stepOf } = setUp(definition, instanceOf(scattered(80, 2)));
    const parents = [1, 2].map((seed) => method.generate(stepOf(seed)));
    expect(method.cross(...parents, stepOf(3, 0))).toBeNull();
    expect(method.mutate(parents[0], stepOf(3, 0))).toBeNull();
  });

  it('gets out of dead ends, so that a large first population is varied and has nothing inserted', () => {
    const { method, stepOf } = setUp(definition, instanceOf(scattered(3000, 3)));
    const population = [1, 2, 3, 4].map((seed) => method.generate(stepOf(seed)));
    expect(new Set(population.map(({ fingerprint }) => fingerprint)).size).toBe(4);
    expect(method.insertedIn(population[0].chromosome)).toBe(0);
  });

  it('inserts a repeated city beside its duplicate, and counts it', () => {
    const points = scattered(30, 4);
    const instance = instanceOf([...points, points[7], points[19]]);
    const { method, stepOf } = setUp(definition, instance);
    const { chromosome } = method.generate(stepOf(1));
    const tour = method.tourOf(chromosome);
    const costs = new Costs(instance);
    expect(tour.filter((city, stop) => costs.between(city, tour.at(stop - 1)) === 0)).toHaveLength(2);
    expect(method.insertedIn(chromosome)).toBe(2);
  });

  it('goes out and back along cities on one line', () => {
    const instance = instanceOf(
      [3, 9, 0, 4, 7].map((x) => [x, 2]),
      'EUC_2D',
    );
    const { method, stepOf } = setUp(definition, instance);
    const { chromosome, length } = method.generate(stepOf(1));
    expect([length, method.insertedIn(chromosome)]).toEqual([18, 5]);
  });

  it('starts its first actor from the initial tour', () => {
    const instance = instanceOf(scattered(60, 5));
    const plain = setUp(definition, instance);
    const model = plain.method.generate(plain.stepOf(1));
    const { method, stepOf } = setUp(definition, instance, plain.method.tourOf(model.chromosome).reverse());
    expect(method.generate(stepOf(2))).toEqual(model);
  });

  it('says why it cannot search a matrix, an open path or fixed edges', () => {
    const instance = instanceOf(scattered(6, 6));
    expect(definition.unsupportedReason(instance)).toBeNull();
    expect(definition.unsupportedReason({ ...instance, matrix: new Int32Array(36) })).toMatch(/only a matrix/);
    expect(definition.unsupportedReason({ ...instance, hasDummy: true })).toMatch(/open path/);
    expect(definition.unsupportedReason({ ...instance, fixedEdges: new Int32Array(12) })).toMatch(/fixed edges/);
  });

  it('plans no more actors than evaluations', () => {
    const instance = instanceOf(scattered(50, 7));
    for (const maxEvaluations of [1, 2, 7, 155]) {
      expect(definition.plan(instance, { ...OPTIONS, maxEvaluations }).actors).toBeLessThanOrEqual(maxEvaluations);
    }
  });
});

it('paper spends one evaluation on each crossover and each mutation, repaired or not', () => {
  const { method, stepOf } = setUp(PAPER, instanceOf(scattered(80, 8)));
  const step = stepOf(1);
  const parents = [method.generate(step), method.generate(step)];
  const children = Array.from({ length: 100 }, () => [method.cross(...parents, step), method.mutate(parents[0], step)]);
  expect(children.flat()).toContain(null);
  expect(step.spent()).toBe(200);
});

it('counts the alternatives that repair prices, of which paper-literal has none', () => {
  const workOf = (definition) => {
    const { method, stepOf } = setUp(definition, instanceOf(scattered(80, 8)));
    const step = stepOf(1);
    const parent = method.generate(step);
    const before = method.work;
    for (let round = 0; round < 50; round++) method.mutate(parent, step);
    return method.work - before;
  };
  expect(workOf(PAPER)).toBeGreaterThan(50);
  expect(workOf(PAPER_LITERAL)).toBe(0);
});

it('paper-literal makes the same children whatever the lengths are', () => {
  const points = scattered(80, 10);
  const childrenIn = (metric) => {
    const instance = instanceOf(points, metric);
    const table = PAPER_LITERAL.prepare(instanceOf(points), null, () => false);
    const method = PAPER_LITERAL.create(instance, table, PAPER_LITERAL.plan(instance, OPTIONS));
    const step = setUp(PAPER_LITERAL, instance).stepOf(1);
    const parents = [method.generate(step), method.generate(step)];
    expect(method.cross(parents[0], parents[0], step)).toEqual(parents[0]);
    const children = Array.from({ length: 30 }, () => [
      method.cross(...parents, step),
      method.mutate(parents[0], step),
    ]);
    return children.flat().map((child) => child?.fingerprint);
  };
  expect(new Set(childrenIn('euclidean')).size).toBeGreaterThan(30);
  expect(childrenIn('manhattan')).toEqual(childrenIn('euclidean'));
});

it('triangles spends an evaluation on each child, so one evaluation changes one spot', () => {
  const { method, stepOf } = setUp(TRIANGLES, instanceOf(scattered(2000, 9)));
  const parents = [1, 2].map((seed) => method.generate(stepOf(seed)));
  const own = new Set(wordsOf(parents[0].chromosome));
  const newIds = (child) => (child ? wordsOf(child.chromosome).filter((id) => !own.has(id)).length : 0);
  const changes = Array.from({ length: 40 }, (_, seed) => newIds(method.cross(...parents, stepOf(seed, 1))));
  expect(Math.max(...changes)).toBeGreaterThan(0);
  expect(Math.max(...changes)).toBeLessThan(50);
  expect(newIds(method.cross(...parents, stepOf(1)))).toBeGreaterThan(50);
});

it('inserts the cities that sculpting cannot reach, and still breeds tours of the stated length', () => {
  // Between dense concentric arcs the triangles are slivers, among which sculpting finds no tour.
  const points = Array.from({ length: 4000 }, (_, city) => {
    const [radius, angle] = [1 + (city % 5), (city % (2 * Math.PI)) / 30];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const instance = instanceOf(points);
  const { method, stepOf } = setUp(TRIANGLES, instance);
  const parents = [1, 2].map((seed) => method.generate(stepOf(seed)));
  for (const { chromosome, length } of [...parents, method.cross(...parents, stepOf(3))]) {
    expect(method.insertedIn(chromosome)).toBeGreaterThan(0);
    expect(method.insertedIn(chromosome)).toBeLessThan(60);
    assertValidTour(instance.cities, method.tourOf(chromosome));
    expect(new Costs(instance).ofTour(method.tourOf(chromosome))).toBe(length);
  }
});
