import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { checkTour, readProblem, readTour } from '@twintour/formats';
import { tourLength } from '@twintour/geometry';
import { expect, test } from 'vitest';

const at = (name) => join(process.env.TSPLIB_DIR, name);
const files = readdirSync(at('.'));
const optima = Object.fromEntries(
  readFileSync(at('optima.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(',')),
);

test.each(files.filter((file) => /\.a?tsp$/.test(file)))('%s loads with its stated number of cities', async (file) => {
  const [, dimension] = /DIMENSION\s*:\s*(\d+)/.exec(readFileSync(at(file), 'latin1'));
  expect((await readProblem(at(file))).cities.count).toBe(Number(dimension));
});

test.each(files.filter((file) => file.endsWith('.opt.tour')))('%s scores its optimum', async (file) => {
  const { name } = parse(parse(file).name);
  const problem = await readProblem(at(`${name}.tsp`));
  const check = checkTour(problem, await readTour(at(file), problem), true);
  expect(check).toEqual({ valid: true, length: Number(optima[name]), faults: [] });
});

test.each(
  Object.entries({ pcb442: 221440, gr666: 423710, att532: 309636, gr17: 4722, si175: 26361, dsj1000: 557634042 }),
)('%s visited in file order measures %d', async (name, length) => {
  const { cities } = await readProblem(at(`${name}.tsp`));
  expect(tourLength(cities, [...Array(cities.count).keys()])).toBe(length);
});
