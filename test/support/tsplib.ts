import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const inTsplib = (file) => join(process.env.TSPLIB_DIR, file);

/** By the instance's file name, without its extension. */
export const OPTIMA = Object.fromEntries(
  readFileSync(inTsplib('optima.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(','))
    .map(([name, optimum]) => [name, Number(optimum)]),
);
