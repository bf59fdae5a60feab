import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SCRATCH } from './scratch.js';
import { BIN } from './twintour.js';
import { UsageError } from './usage-error.js';

const FOLDER = resolve(process.env.TSPLIB_DIR ?? '../shared/tsplib');

/** A TSPLIB instance, or generated cities for a name such as uniform5000. Those have the optimum NaN. */
export function instanceNamed(name) {
  const [, shape, count] = /^(uniform|clustered|grid)(\d+)$/.exec(name) ?? [];
  return shape ? generated(name, shape, Number(count)) : fromTsplib(name);
}

/** Peers need a TSPLIB file, and an excess needs an optimum. */
export function tsplibInstances(
  names = [...optima().keys()].filter((name) => existsSync(join(FOLDER, `${name}.tsp`))),
) {
  return names.map(fromTsplib);
}

function generated(name, shape, cities) {
  const file = join(SCRATCH, `${name}.csv`);
  const flags = ['--cities', cities, '--shape', shape, '--seed', 1, '--output', file];
  if (!existsSync(file)) execFileSync(process.execPath, [BIN, 'generate', ...flags.map(String)]);
  return { name, file, cities, hasCoordinates: true, optimum: Number.NaN };
}

function fromTsplib(name) {
  const optimum = optima().get(name);
  const found = readdirSync(FOLDER).find((file) => file === `${name}.tsp` || file === `${name}.atsp`);
  if (!found || !optimum) throw new UsageError(`${FOLDER} has no instance "${name}" with a row in optima.csv.`);
  const file = join(FOLDER, found);
  const text = readFileSync(file, 'latin1');
  const cities = Number(/DIMENSION\s*:\s*(\d+)/.exec(text)[1]);
  return { name, file, cities, hasCoordinates: text.includes('NODE_COORD_SECTION'), optimum };
}

function optima() {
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
