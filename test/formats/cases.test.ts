import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { twintour, twintourJson } from '../support/command.js';

const at = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const cases = JSON.parse(readFileSync(at('cases.json'), 'utf8'));
const command = ({ file, flags }) => ['solve', at(file), '--seed', 1, '--threads', 1, ...(flags?.split(' ') ?? [])];

test.each(cases.filter(({ refusal }) => !refusal))('$file: $shows', async (expected) => {
  const { tour, length } = await twintourJson(command(expected));
  expect([tour.length, new Set(tour).size]).toEqual([expected.cities, expected.cities]);
  expect(Math.abs(length - expected.length)).toBeLessThanOrEqual(1e-9 * expected.length);
  if (expected.first) expect(tour[0]).toBe(expected.first);
  if (expected.last) expect(tour.at(-1)).toBe(expected.last);
  if (expected.ids) expect(tour.toSorted()).toEqual(expected.ids.toSorted());
});

test.each(cases.filter(({ refusal }) => refusal))('$file is refused: $shows', async (expected) => {
  const { status, stderr } = await twintour(command(expected));
  expect(status).toBe(2);
  expect(stderr.replaceAll(at(expected.file), '')).toMatch(new RegExp(expected.refusal, 'i'));
});
