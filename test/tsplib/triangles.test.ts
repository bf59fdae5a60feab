// The triangle methods against the paper's claims, on TSPLIB.
import { checkTour, readProblem } from '@twintour/formats';
import { describe, expect, it } from 'vitest';
import { twintourJson } from '../support/command.js';
import { inTsplib } from '../support/tsplib.js';

const fileOf = (name) => inTsplib(`${name}.tsp`);
const reproduce = (names, trials) => twintourJson(['reproduce', ...names.map(fileOf), '--trials', trials]);

it("triangles beats the paper's mean on each instance of 100 cities, within its budget", async () => {
  const { instances, overall } = await reproduce(['kroA100', 'kroB100', 'kroC100', 'kroD100', 'rd100'], 20);
  for (const { name, budget, bestExcess, meanExcess } of instances) {
    expect(budget, name).toBe(15_050);
    expect(bestExcess, name).toBeGreaterThanOrEqual(0);
    expect(meanExcess, name).toBeLessThan(0.00879);
  }
  expect(overall.meanExcess).toBeLessThanOrEqual(0.004);
  expect(overall.withinOnePercent).toBeGreaterThanOrEqual(0.97);
});

it("triangles gets within 1% in Table 1's count, in the median trial", async () => {
  const { instances } = await reproduce(['eil51', 'berlin52', 'kroA200'], 9);
  for (const { name, budget, evaluationsToOnePercent } of instances) {
    expect(evaluationsToOnePercent ?? Infinity, name).toBeLessThanOrEqual(budget);
  }
});

it('triangles comes within 2% on pr1002', async () => {
  const { overall } = await reproduce(['pr1002'], 1);
  expect(overall.worstExcess).toBeLessThan(0.02);
});

// The shortest tours inside these triangulations, by integer programming over their edges.
it.each([
  ['pr226', 81_736],
  ['ts225', 130_601],
])('triangles finds the shortest tour that the triangulation of %s holds', async (name, floor) => {
  const { length } = await twintourJson(['solve', fileOf(name), '--method', 'triangles', '--seed', 1]);
  expect(length).toBe(floor);
});

describe.each(['paper-literal', 'paper', 'triangles', 'edges'])('%s', (method) => {
  it.each([
    ['a280', 1],
    ['ts225', 0],
    ['pr1002', 0],
    ['ali535', 29],
  ])('gives a valid tour of %s, which has %i repeated cities', async (name, repeated) => {
    const flags = ['--method', method, '--seed', 1, '--actors', 8, '--max-generations', 20];
    const result = await twintourJson(['solve', fileOf(name), ...flags]);
    const { valid, length } = checkTour(await readProblem(fileOf(name)), result.tour, true);
    expect(result).toMatchObject({ length, inserted: method === 'edges' ? 0 : repeated });
    expect(valid).toBe(true);
  });
});
