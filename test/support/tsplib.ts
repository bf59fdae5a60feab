// The files and the optimal lengths of the TSPLIB instances.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TSPLIB_DIR } from './tsplib-dir.js';

export const inTsplib = (file) => join(TSPLIB_DIR, file);

/** Optimal lengths, by the instance's file name, without its extension. */
export const OPTIMA = Object.fromEntries(
  readFileSync(inTsplib('optima.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(','))
    .map(([name, optimum]) => [name, Number(optimum)]),
);
