// The lower bound on every TSPLIB instance.
import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { lowerBoundOf } from '@twintour/bound';
import { readProblem } from '@twintour/formats';
import { Reduction } from '@twintour/geometry';
import { expect, test } from 'vitest';
import { CLOSED } from '../support/problems.js';
import { inTsplib, OPTIMA } from '../support/tsplib.js';

/** The ascent is cut to this many steps times cities, which touches only the large instances. */
const CITY_STEPS = 5e6;

const files = readdirSync(inTsplib('.')).filter((file) => /\.a?tsp$/.test(file));

async function gapOf(file) {
  const { cities } = await readProblem(inTsplib(file));
  let steps = 0;
  const patience = { spent: () => (steps++ * cities.count) / CITY_STEPS, shouldStop: () => false };
  return OPTIMA[parse(file).name] / lowerBoundOf(cities, new Reduction(cities, CLOSED).instance, patience) - 1;
}

test.each(files)('the bound of %s is not above its optimum, nor far below', async (file) => {
  const gap = await gapOf(file);
  expect(gap).toBeGreaterThanOrEqual(0);
  // ts225 was made to defeat this very bound, and stays 9.6% above it.
  expect(gap).toBeLessThan(file === 'ts225.tsp' ? 0.1 : 0.035);
});

test.each(['rd100.tsp', 'rat783.tsp', 'dsj1000.tsp'])('the random cities of %s are within 1%% of it', async (file) => {
  expect(await gapOf(file)).toBeLessThan(0.01);
});
