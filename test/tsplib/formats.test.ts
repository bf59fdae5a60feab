// Reads every TSPLIB file, and measures its published tours.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { checkTour, readProblem, readTour } from '@twintour/formats';
import { tourLength } from '@twintour/geometry';
import { expect, test } from 'vitest';
import { inTsplib, OPTIMA } from '../support/tsplib.js';

const files = readdirSync(inTsplib('.'));

test.each(files.filter((file) => /\.a?tsp$/.test(file)))('%s loads with its stated number of cities', async (file) => {
  const [, dimension] = /DIMENSION\s*:\s*(\d+)/.exec(readFileSync(inTsplib(file), 'latin1'));
  expect((await readProblem(inTsplib(file))).cities.count).toBe(Number(dimension));
});

test.each(files.filter((file) => file.endsWith('.opt.tour')))('%s scores its optimum', async (file) => {
  const { name } = parse(parse(file).name);
  const problem = await readProblem(inTsplib(`${name}.tsp`));
  const check = checkTour(problem, await readTour(inTsplib(file), problem), true);
  expect(check).toEqual({ valid: true, length: OPTIMA[name], faults: [] });
});

test.each(
  Object.entries({ pcb442: 221440, gr666: 423710, att532: 309636, gr17: 4722, si175: 26361, dsj1000: 557634042 }),
)('%s visited in file order measures %d', async (name, length) => {
  const { cities } = await readProblem(inTsplib(`${name}.tsp`));
  expect(tourLength(cities, [...Array(cities.count).keys()])).toBe(length);
});
