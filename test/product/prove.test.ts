import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solve } from '../../dist/index.js';
import { jobOf } from '../../packages/actors/src/index.js';
import { generateCities } from '../../packages/geometry/src/index.js';
import { scratchFolder, twintour, twintourJson } from '../support/command.js';

function pointsOf(count, seed = 1) {
  const { x, y } = generateCities(count, 'uniform', seed);
  return Array.from(x, (_, city) => [x[city], y[city]]);
}

function folderWith(points) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.csv'), `x,y\n${points.join('\n')}\n`);
  return cwd;
}

it('improves a poor tour to the optimum, and check accepts only that tour with its certificate', async () => {
  const cwd = folderWith(pointsOf(40));
  const poor = ['solve', 'a.csv', '--start', 3, '--open', '--actors', 1, '--max-generations', 0, '--seed', 1];
  const first = await twintourJson([...poor, '-o', 'poor.tour'], { cwd });
  const best = await twintourJson([...poor, '--certificate', 'proof.json', '-o', 'best.tour'], { cwd });
  expect(first.optimal).toBe(false);
  expect(best).toMatchObject({ optimal: true, stopReason: 'optimal', lowerBound: best.length, excess: 0 });
  expect(best.length).toBeLessThan(first.length);

  const check = (tour, proof = 'proof.json') => twintour(['check', 'a.csv', tour, '--certificate', proof], { cwd });
  writeFileSync(join(cwd, 'cut.json'), readFileSync(join(cwd, 'proof.json')).subarray(0, 500));
  writeFileSync(join(cwd, 'huge.json'), '');
  truncateSync(join(cwd, 'huge.json'), 2 ** 28 + 1);
  expect(
    await Promise.all([
      check('best.tour'),
      check('poor.tour'),
      check('best.tour', 'cut.json'),
      check('best.tour', 'huge.json'),
    ]),
  ).toMatchObject([
    { status: 0, stdout: expect.stringContaining('no path from 3 is shorter by more than') },
    { status: 2, stderr: expect.stringContaining('does not rule out a shorter tour') },
    { status: 2, stderr: expect.stringContaining('damaged') },
    { status: 2, stderr: expect.stringContaining('256 MB') },
  ]);
});

it('stops within epsilon with a true bound, and then writes no certificate', async () => {
  const cwd = folderWith(pointsOf(60));
  const { stdout, stderr } = await twintour(['solve', 'a.csv', '--certificate', 'p.json', '--epsilon', 0.5, '--json'], {
    cwd,
  });
  const { length, lowerBound, ...rest } = JSON.parse(stdout);
  expect(rest).toMatchObject({ stopReason: 'target', optimal: false });
  expect(length).toBeLessThanOrEqual(1.5 * lowerBound);
  expect(stderr).toContain('p.json was not written');
  expect(existsSync(join(cwd, 'p.json'))).toBe(false);
});

it.each([1, 2, 3, 9, 30])('proves %d cities from the library, some at one spot', async (count) => {
  const points = pointsOf(count).map((point, city, all) => (city % 3 === 2 ? all[0] : point));
  const { optimal, stopReason, certificate } = await solve(points, { certificate: true, threads: 2 });
  expect([optimal, stopReason, JSON.parse(certificate).cities]).toEqual([true, 'optimal', count]);
});

it('says at the start that a problem is too large, and falls back on the lower bound', () => {
  const jobFor = (count) =>
    jobOf({ name: 'a', cities: generateCities(count, 'uniform', 1), ids: null }, { prove: true }, 1);
  expect(jobFor(1000).warnings).toBeUndefined();
  expect(jobFor(3000)).toMatchObject({ settings: { prove: true }, warnings: [expect.stringContaining('unlikely')] });
  expect(jobFor(10_001)).toMatchObject({
    settings: { prove: false, bound: true },
    warnings: [expect.stringContaining('far too many')],
  });
});
