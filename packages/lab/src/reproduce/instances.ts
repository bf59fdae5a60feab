// Reads or generates the experiment's instances, each with the optimal length if one is known.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, Random } from '@twintour/core';
import { checkTour, type Problem, type ReadOptions, readProblem, readTour } from '@twintour/formats';
import { type Cities, generateCities } from '@twintour/geometry';
import { parse } from 'csv-parse/sync';
import { TABLE_1 } from './claims.js';
import { exactOptimum } from './exact-optimum.js';

/** The length that trials are measured against. Only one from a `search` is not known to be the optimum. */
export interface Reference {
  readonly length: number;
  readonly source: 'given' | 'tour file' | 'optima.csv' | 'exact' | 'search';
}

export interface BenchmarkInstance {
  readonly name: string;
  readonly cities: Cities;
  /** Null when no optimum is known. */
  readonly reference: Reference | null;
}

const GENERATED_PER_ROW = 3;

/** Uniformly scattered cities, for each row of Table 1. */
export function generatedInstances(seed: number): BenchmarkInstance[] {
  return TABLE_1.flatMap(({ cities: count }) =>
    Array.from({ length: GENERATED_PER_ROW }, (_, index) => {
      const cities = generateCities(count, 'uniform', new Random(seed, count, index).below(2 ** 31));
      return { name: `uniform${count}-${index + 1}`, cities, reference: exactReference(cities) };
    }),
  );
}

export async function readInstance(
  file: string,
  options: ReadOptions & { optimum?: number },
): Promise<BenchmarkInstance> {
  const problem = await readProblem(file, options);
  const { name, cities } = problem;
  if (options.optimum !== undefined) return { name, cities, reference: { length: options.optimum, source: 'given' } };
  // An optimum stored beside a file holds only for the file's own metric.
  const stored = file === '-' || options.metric ? null : await storedReference(file, problem);
  return { name, cities, reference: stored ?? exactReference(cities) };
}

function exactReference(cities: Cities): Reference | null {
  const length = exactOptimum(cities);
  return length === null ? null : { length, source: 'exact' };
}

async function storedReference(file: string, problem: Problem): Promise<Reference | null> {
  const stem = basename(file).replace(/(\.[^.]+)?(\.gz)?$/i, '');
  const tourFile = ['', '.gz'].map((end) => join(dirname(file), `${stem}.opt.tour${end}`)).find(existsSync);
  if (tourFile) {
    const { length, faults } = checkTour(problem, await readTour(tourFile, problem), true);
    if (length !== null && faults.length === 0) return { length, source: 'tour file' };
    throw new InputError(`${tourFile} is not a tour of ${file}. ${faults.join(' ')} Correct it, or give --optimum.`);
  }
  const list = join(dirname(file), 'optima.csv');
  const length = existsSync(list) ? await listedOptimum(list, [stem, problem.name]) : null;
  return length === null ? null : { length, source: 'optima.csv' };
}

/** Each row of the list is a name and its optimum. The earlier of `names` wins. */
async function listedOptimum(list: string, names: readonly string[]): Promise<number | null> {
  const rows: string[][] = await readFile(list)
    .then((bytes) => parse(bytes, { bom: true, trim: true, relax_column_count: true }))
    .catch((cause) => {
      throw new InputError(`${list} cannot be read (${cause.message}). Correct it, or give --optimum.`);
    });
  const index = names.map((name) => rows.findIndex((row) => row[0] === name)).find((found) => found >= 0);
  if (index === undefined) return null;
  const length = Number(rows[index][1]);
  if (Number.isFinite(length) && length > 0) return length;
  throw new InputError(`${list} line ${index + 1}: the second column must be a length above 0. Correct it.`);
}
