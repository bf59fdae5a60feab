// The tour quality of the edges method on TSPLIB.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { readProblem } from '@twintour/formats';
import { expect, test } from 'vitest';
import { twintourJson } from '../support/command.js';
import { inTsplib, OPTIMA } from '../support/tsplib.js';

const solved = (file, seed, ...flags) =>
  twintourJson(['solve', inTsplib(file), '--seed', seed, '--optimum', OPTIMA[parse(file).name], ...flags]);

test('the default averages at most 0.03% over the optimum, and mostly ends as twins', async () => {
  const runs = [];
  for (const name of ['kroA200', 'pcb442', 'att532', 'gr666', 'rat783', 'pr1002', 'pr2392', 'pcb3038']) {
    for (const seed of [1, 2, 3]) runs.push(await solved(`${name}.tsp`, seed));
  }
  expect(Math.min(...runs.map(({ excess }) => excess))).toBeGreaterThanOrEqual(0);
  expect(runs.reduce((sum, { excess }) => sum + excess, 0) / runs.length).toBeLessThanOrEqual(0.0003);
  expect(runs.filter(({ stopReason }) => stopReason === 'twins').length).toBeGreaterThan(runs.length / 2);
}, 600_000);

test.each(['fl1577', 'fl3795'])('the default comes within 0.1% on the clusters of %s', async (name) => {
  expect((await solved(`${name}.tsp`, 1)).excess).toBeLessThanOrEqual(0.001);
});

test.each([
  ['rbg358.atsp', 0],
  ['rbg403.atsp', 0],
  ['u2319.tsp', 0.0003],
])('the many tied costs of %s leave an excess of at most %d', async (file, limit) => {
  expect((await solved(file, 1)).excess).toBeLessThanOrEqual(limit);
});

const unusual = readdirSync(inTsplib('.'))
  .filter((file) => /\.a?tsp$/.test(file))
  .filter((file) => /EXPLICIT|TYPE\s*:\s*GEO|FIXED_EDGES/.test(readFileSync(inTsplib(file), 'latin1')));

test.each(unusual)('%s is solved to its optimum, or from 200 cities on within 0.1%', async (file) => {
  const { cities } = await readProblem(inTsplib(file));
  const { excess } = await solved(file, 1);
  expect(excess).toBeGreaterThanOrEqual(0);
  expect(excess).toBeLessThanOrEqual(cities.count < 200 ? 0 : 0.001);
});
