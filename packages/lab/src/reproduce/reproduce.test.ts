import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@twintour/core';
import { citiesOfMatrix, generateCities, Reduction, triangulate } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../test/support/command.js';
import { assertSameLength, assertValidTour, bruteForce } from '../../../../test/support/tours.js';
import { removalOrder } from './animation.js';
import { bruteForceLog10, budgetFor, dynamicProgrammingLog10 } from './claims.js';
import { exactOptimum } from './exact-optimum.js';
import { readInstance } from './instances.js';
import { reportOf } from './report.js';
import { summarise } from './summary.js';
import { runTrial } from './trial.js';

it("takes budgets from Table 1, and from its formula between the table's rows", () => {
  expect([4, 10, 14, 51, 52, 100, 200, 1002].map(budgetFor)).toEqual([
    155, 155, 301, 4000, 4000, 15050, 60100, 1506507,
  ]);
  expect(10 ** bruteForceLog10(10)).toBeCloseTo(181_440);
  expect(10 ** dynamicProgrammingLog10(10)).toBeCloseTo(5120);
});

it('finds the optimum that brute force finds, one-way distances included', () => {
  const property = fc.property(fc.integer({ min: 2, max: 8 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const matrix = Float64Array.from({ length: count ** 2 }, () => random.below(100));
    for (const cities of [generateCities(count, 'uniform', seed), citiesOfMatrix(count, matrix)]) {
      assertSameLength(exactOptimum(cities), bruteForce(cities));
    }
  });
  fc.assert(property, { numRuns: 40 });
});

describe('a trial', () => {
  const cities = generateCities(40, 'uniform', 1);
  const task = { instance: 0, seed: 5, options: { method: 'triangles', maxEvaluations: 2000 }, goal: 0 };

  it("gives a tour by the instance's own numbers, within the budget", () => {
    const { route, length, evaluations, evaluationsToGoal } = runTrial(cities, task);
    assertValidTour(cities, route, { length });
    expect(evaluations).toBeLessThanOrEqual(2000);
    expect(evaluationsToGoal).toBe(Infinity);
  });

  it('needs more evaluations for a harder goal', () => {
    const { length, evaluations } = runTrial(cities, task);
    const [easy, hard] = [1.1, 1.001].map((ratio) => runTrial(cities, { ...task, goal: ratio * length }));
    expect(easy.evaluationsToGoal).toBeLessThan(hard.evaluationsToGoal);
    expect(hard.evaluationsToGoal).toBeLessThanOrEqual(evaluations);
    expect(easy.workToGoal).toBeLessThan(hard.workToGoal);
  });

  it('counts the last generation, if that is the one that meets the goal', () => {
    const short = { ...task, options: { method: 'triangles', actors: 5, maxGenerations: 1 } };
    const { length, evaluations } = runTrial(cities, short);
    expect(runTrial(cities, { ...short, goal: 1.000001 * length }).evaluationsToGoal).toBe(evaluations);
  });

  it('is animated by removing one triangle for each city off the boundary', () => {
    const reduction = new Reduction(cities, { closed: true, start: null, end: null });
    const table = triangulate(reduction.instance.cities);
    const order = removalOrder(table, reduction.nodesOf(runTrial(cities, task).route));
    expect(new Set(order).size).toBe(40 - table.hull.length);
  });
});

describe('the summary', () => {
  const sample = (length, evaluationsToGoal) => ({
    length,
    evaluationsToGoal,
    workToGoal: 2 * evaluationsToGoal,
    evaluations: 90,
    twins: length < 1010,
    inserted: 0,
  });
  const seriesOf = (cities, ...samples) => ({
    name: `n${cities}`,
    cities,
    budget: 100,
    reference: { length: 1000, source: 'given' },
    samples,
  });

  it('counts a trial that never met the goal as the slowest', () => {
    const series = [seriesOf(51, sample(1000, 30), sample(1005, 70), sample(1040, Infinity))];
    const { overall, table1, growth } = summarise(series, 'paper', 1);
    expect(overall).toMatchObject({ trials: 3, withinOnePercent: 2 / 3, evaluationsToOnePercent: 70, twins: 2 / 3 });
    expect(overall.meanExcess).toBeCloseTo(0.015, 9);
    expect(overall.worstExcess).toBeCloseTo(0.04, 9);
    expect(table1.map(({ ours }) => ours)).toEqual([null, 70, null, null]);
    expect(growth.ours).toBeNull();
    expect(overall.allLengthCalculations).toEqual({ toOnePercent: 210, withinOnePercent: 1 / 3 });
    expect(summarise(series, 'edges', 1).overall.allLengthCalculations).toBeNull();
  });

  it('fits the growth of the sizes that met the goal, and says which did not', () => {
    const series = [
      seriesOf(10, sample(1000, 300)),
      seriesOf(30, sample(999, 2700)),
      seriesOf(200, sample(1100, Infinity)),
    ];
    const report = reportOf(summarise(series, 'paper', 1), series);
    expect(report).toContain('Ours grow as 3 N^2.00.');
    expect(report).toMatch(/^200 +60,100 +never +never +2\.0e372 +1\.6e62$/m);
    expect(report).toContain('A trial beat that length on n30');
  });
});

describe("an instance's optimum", () => {
  const tourFile = (...stops) => `TYPE: TOUR\nDIMENSION: 4\nTOUR_SECTION\n${stops.join('\n')}\n-1\nEOF\n`;
  const referenceWith = async (files, options = {}) => {
    const folder = scratchFolder();
    for (const [name, text] of Object.entries({ 'box.csv': 'x,y\n0,0\n3,0\n3,4\n0,4\n', ...files })) {
      writeFileSync(join(folder, name), text);
    }
    return (await readInstance(join(folder, 'box.csv'), options)).reference;
  };
  const list = { 'optima.csv': 'name,optimum\nother,5\nbox,15\n' };
  const both = { ...list, 'box.opt.tour': tourFile(1, 3, 2, 4) };

  it('comes from the flag, a tour, a list or an exact search, in that order', async () => {
    expect(await referenceWith(both, { optimum: 20 })).toEqual({ length: 20, source: 'given' });
    expect(await referenceWith(both)).toEqual({ length: 18, source: 'tour file' });
    expect(await referenceWith(list)).toEqual({ length: 15, source: 'optima.csv' });
    expect(await referenceWith({})).toEqual({ length: 14, source: 'exact' });
    expect(await referenceWith(both, { metric: 'manhattan' })).toEqual({ length: 14, source: 'exact' });
  });

  it('is refused when the optimum stored beside the file is wrong', async () => {
    await expect(referenceWith({ 'box.opt.tour': tourFile(1, 2, 2, 4) })).rejects.toThrow(/box.opt.tour is not a tour/);
    await expect(referenceWith({ 'optima.csv': 'name,optimum\nbox,short\n' })).rejects.toThrow(/optima.csv line 2/);
  });
});
