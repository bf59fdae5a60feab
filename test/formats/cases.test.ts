// Small files as users bring them, with the right answers. They go through the library, as the command's flags would.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readTour } from '@twintour/formats';
import { expect, test } from 'vitest';
import { InputError, readProblem, solve } from '../../dist/index.js';

const at = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const cases = JSON.parse(readFileSync(at('cases.json'), 'utf8'));

/** Cases that would also allow a result, but that we refuse. */
const REFUSED = ['stray-comma.csv'];
const isRefused = ({ file, length, warning }) => REFUSED.includes(file) || (length === undefined && !warning);

async function solveCase({ file, flags = '' }) {
  const given = Object.fromEntries(
    Array.from(flags.matchAll(/--(\S+)(?: (?!--)(\S+))?/g), ([, name, value = true]) => [name, value]),
  );
  const { metric, lat, lon, 'initial-tour': tourFile, ...options } = given;
  const problem = await readProblem(at(file), { metric, lat, lon });
  const initialTour = tourFile && (await readTour(at(tourFile.replace('{dir}/', '')), problem));
  return solve(problem, { ...options, initialTour, seed: 1, threads: 1 });
}

test.each(cases.filter((each) => !isRefused(each)))('$file: $shows', async (expected) => {
  const { tour, length, warnings } = await solveCase(expected);
  if (expected.warning)
    expect(warnings.map((text) => `warning: ${text}`).join()).toMatch(new RegExp(expected.warning, 'i'));
  else if (!expected.refusal) expect(warnings).toEqual([]);
  if (expected.length === undefined) return;
  expect([tour.length, new Set(tour).size]).toEqual([expected.cities, expected.cities]);
  expect(Math.abs(length - expected.length)).toBeLessThanOrEqual(1e-9 * expected.length);
  if (expected.first) expect(tour[0]).toBe(expected.first);
  if (expected.last) expect(tour.at(-1)).toBe(expected.last);
  if (expected.ids) expect(tour.toSorted()).toEqual(expected.ids.toSorted());
});

test.each(cases.filter(isRefused))('$file is refused: $shows', async (expected) => {
  const error = await solveCase(expected).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message.replaceAll(at(expected.file), '')).toMatch(new RegExp(expected.refusal, 'i'));
});
