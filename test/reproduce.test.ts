// The reproduce command, as a whole process.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, twintour, twintourJson } from './support/command.js';

/** Generated TSPLIB text by its number of cities, so that each size costs one process. */
const generated = {};

async function folderWithCities(count) {
  const cwd = scratchFolder();
  generated[count] ??= (await twintour(['generate', '--cities', count, '--seed', 3])).stdout;
  writeFileSync(join(cwd, 'few.tsp'), generated[count]);
  return cwd;
}

it('gives the same figures on one thread and on two', async () => {
  const cwd = await folderWithCities(15);
  const run = (threads) => twintourJson(['reproduce', 'few.tsp', '--trials', 9, '--threads', threads], { cwd });
  const summary = await run(1);
  expect(await run(2)).toEqual(summary);
  expect(summary.instances).toMatchObject([{ cities: 15, trials: 9, budget: 345, reference: { source: 'exact' } }]);
  expect(summary.overall.bestExcess).toBeGreaterThanOrEqual(0);
  expect(summary.overall.meanEvaluations).toBeLessThanOrEqual(345);
});

it('prints Table 1, and draws the spread and the sculpting', async () => {
  const cwd = await folderWithCities(10);
  const drawings = ['--plot', 'spread.svg', '--animation', 'sculpting.svg'];
  const { status, stdout } = await twintour(['reproduce', 'few.tsp', '--method', 'paper', ...drawings], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^10 +155 +\d+ +\d+ +181,440 +5,120$/m);
  expect(readFileSync(join(cwd, 'spread.svg'), 'utf8')).toContain('Excess of the paper method in 30 trials');
  expect(readFileSync(join(cwd, 'sculpting.svg'), 'utf8')).toContain('<animate attributeName="fill"');
});

it.each([
  [['few.tsp', '--trials', 0], /--trials must be a whole number from 1/],
  [['few.tsp', 'few.tsp', '--optimum', 5], /--optimum is for one FILE/],
  [['few.tsp', '--plot', 'spread.png'], /must end in \.svg/],
  [['few.tsp', '--plot', 'absent/spread.svg'], /cannot be written/],
  [['absent.tsp'], /absent\.tsp/],
  [['three.csv'], /three: all its tours are alike/],
  [['matrix.csv', '--format', 'matrix'], /matrix: Removing triangles needs coordinates/],
])('refuses %j before any trial', async (args, message) => {
  const cwd = await folderWithCities(10);
  writeFileSync(join(cwd, 'three.csv'), 'x,y\n0,0\n3,0\n3,4\n');
  writeFileSync(join(cwd, 'matrix.csv'), '0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n');
  const { status, stdout, stderr } = await twintour(['reproduce', ...args], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});
