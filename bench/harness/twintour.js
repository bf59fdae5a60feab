import { fileURLToPath } from 'node:url';
import { measure } from './measure.js';

export const BIN = fileURLToPath(new URL('../../bin/twintour.js', import.meta.url));

/** One run of the built command: its result, with the `seconds` of the whole process and what else `measure` gives. */
export async function solve({ name, file, optimum }, seed, flags = []) {
  const args = [BIN, 'solve', file, '--json', '--seed', seed, ...flags];
  const { status, stdout, stderr, ...cost } = await measure(process.execPath, args);
  if (status !== 0) throw new Error(`twintour failed on ${name}, with seed ${seed}: ${stderr}`);
  const result = JSON.parse(stdout);
  return { ...result, ...cost, excess: result.length / optimum - 1 };
}

/** One run after another, never two at once. */
export async function solveEach(instance, seeds, flags = []) {
  const runs = [];
  for (const seed of seeds) runs.push(await solve(instance, seed, flags));
  return runs;
}
