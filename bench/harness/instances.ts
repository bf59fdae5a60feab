// Finds benchmark instances by name, in TSPLIB_DIR or LARGE_DIR, or by generating them.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from './options.js';
import { SCRATCH } from './scratch.js';
import { type Instance, twintour } from './twintour.js';

const FOLDER = resolve(process.env.TSPLIB_DIR ?? '../shared/tsplib');
const LARGE_FOLDER = resolve(process.env.LARGE_DIR ?? '../shared/large');

/** A public instance, or generated cities for a name such as uniform5000.  */
export function instanceNamed(name: string): Instance {
  const [, shape, count] = /^(uniform|clustered|grid)(\d+)$/.exec(name) ?? [];
  if (shape) return generated(name, shape, Number(count));
  return existsSync(join(LARGE_FOLDER, `${name}.tsp.xz`)) ? fromLarge(name) : fromTsplib(name);
}

/** The named TSPLIB instances, or all symmetric ones. Peers need a TSPLIB file, and an excess needs an optimum. */
export function tsplibInstances(
  names = [...optima().keys()].filter((name) => existsSync(join(FOLDER, `${name}.tsp`))),
): Instance[] {
  return names.map(fromTsplib);
}

function generated(name: string, shape: string, cities: number): Instance {
  const file = join(SCRATCH, `${name}.csv`);
  const flags = ['--cities', cities, '--shape', shape, '--seed', 1, '--output', file];
  if (!existsSync(file)) twintour('generate', ...flags);
  return { name, file, cities, hasCoordinates: true, optimum: Number.NaN };
}

function fromLarge(name: string): Instance {
  const rows = readFileSync(join(LARGE_FOLDER, 'best-known.csv'), 'utf8').split('\n');
  const [, cities, optimum] = rows.find((row) => row.startsWith(`${name},`))?.split(',') ?? [];
  if (!optimum) throw new UsageError(`${LARGE_FOLDER}/best-known.csv has no row for "${name}".`);
  const file = join(SCRATCH, `${name}.tsp`);
  writeFileSync(file, execFileSync('xz', ['-dc', join(LARGE_FOLDER, `${name}.tsp.xz`)], { maxBuffer: Infinity }));
  return { name, file, cities: Number(cities), hasCoordinates: true, optimum: Number(optimum) };
}

function fromTsplib(name: string): Instance {
  const optimum = optima().get(name);
  const found = readdirSync(FOLDER).find((file) => file === `${name}.tsp` || file === `${name}.atsp`);
  if (!found || !optimum) throw new UsageError(`${FOLDER} has no instance "${name}" with a row in optima.csv.`);
  const file = join(FOLDER, found);
  const text = readFileSync(file, 'latin1');
  const cities = Number(/DIMENSION\s*:\s*(\d+)/.exec(text)?.[1]);
  return { name, file, cities, hasCoordinates: text.includes('NODE_COORD_SECTION'), optimum };
}

function optima(): Map<string, number> {
  const file = join(FOLDER, 'optima.csv');
  if (!existsSync(file)) {
    throw new UsageError(
      `${file} is missing. Set TSPLIB_DIR to a folder of instances, with rows of "name,optimum" in optima.csv.`,
    );
  }
  const rows = readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.split(','));
  return new Map(rows.map(([name, optimum]) => [name, Number(optimum)]));
}
