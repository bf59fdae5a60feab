// Runs the built twintour command as a whole process, and loads the built library.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { SolveResult } from '@twintour/actors';
import type * as Library from '../../packages/twintour/src/index.js';
import type { Run } from './figures.js';
import { type Argument, measure } from './measure.js';

export const BIN = fileURLToPath(new URL('../../bin/twintour.js', import.meta.url));
export const LIBRARY_URL = new URL('../../dist/index.js', import.meta.url).href;

export interface Instance {
  readonly name: string;
  readonly file: string;
  readonly cities: number;
  readonly hasCoordinates: boolean;
  /** NaN where it is not known. */
  readonly optimum: number;
}

export const importLibrary = (): Promise<typeof Library> => import(LIBRARY_URL);

/** A result, with the `seconds` of the whole process and the `excess` over the instance's optimum. */
export type Solved = Omit<SolveResult, keyof Run> & Run;

/** Runs the command without measuring it, and returns its standard output. */
export function twintour(...args: Argument[]): string {
  return execFileSync(process.execPath, [BIN, ...args.map(String)], { encoding: 'utf8', maxBuffer: Infinity });
}

export async function solve(
  { name, file, optimum }: Instance,
  seed: number,
  flags: Argument[] = [],
  bin = BIN,
): Promise<Solved> {
  const args = [bin, 'solve', file, '--json', '--seed', seed, ...flags];
  const { status, stdout, stderr, ...cost } = await measure(process.execPath, args);
  if (status !== 0) throw new Error(`twintour failed on ${name}, with seed ${seed}: ${stderr}`);
  const result: SolveResult = JSON.parse(stdout);
  return { ...result, ...cost, failed: false, excess: result.length / optimum - 1 };
}

/** Runs the seeds one after another, never two at once. */
export async function solveEach(instance: Instance, seeds: number[], flags: Argument[] = []): Promise<Solved[]> {
  const runs: Solved[] = [];
  for (const seed of seeds) runs.push(await solve(instance, seed, flags));
  return runs;
}
