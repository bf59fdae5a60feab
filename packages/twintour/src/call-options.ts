// The options that belong to a call and not to the job, with their validation for callers in plain JavaScript.
import type { OptionRule, Progress } from '@twintour/actors';
import { InputError } from '@twintour/core';
import * as v from 'valibot';
import type { BestTour } from './result.js';

export interface SolveProgress extends Progress {
  /** Fetches the best tour so far, which may already be shorter than `best`. After the run it gives the final tour. */
  bestTour(): Promise<BestTour>;
}

export interface WaitOptions {
  /** Aborting ends the run early. The promise still resolves, with the best tour so far. */
  readonly signal?: AbortSignal;
  /** Called as generations end, at most twenty times a second. If it throws, the call rejects with that error. */
  readonly onProgress?: (progress: SolveProgress) => void;
}

const FUNCTION: OptionRule = { expected: 'a function', schema: v.function() };
const RULES = {
  signal: { expected: 'an AbortSignal', schema: v.custom((signal) => signal instanceof AbortSignal) },
  onProgress: FUNCTION,
  distance: FUNCTION,
};

export function checkObject(options: unknown): void {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return;
  throw new InputError('The options must be an object.', 'BAD_OPTION');
}

/** A falsy value counts as not given, so that `onProgress: verbose && log` works. */
export function checkCallOptions(options: { [Name in keyof typeof RULES]?: unknown }): void {
  checkObject(options);
  for (const [name, { expected, schema }] of Object.entries(RULES)) {
    const value = options[name as keyof typeof RULES];
    if (value && !v.is(schema, value)) throw new InputError(`${name} must be ${expected}.`, 'BAD_OPTION');
  }
}

/** Refuses an unknown option, which would otherwise be ignored. */
export function checkNames(options: object, known: readonly string[]): void {
  checkObject(options);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const message = `There is no option ${JSON.stringify(unknown)}. The options are ${known.join(', ')}.`;
  throw new InputError(message, 'BAD_OPTION');
}

/** `bestTour` is not enumerable, so that the object can still be cloned, compared and sent as plain data. */
export function withBestTour(progress: Progress, bestTour: () => Promise<BestTour>): SolveProgress {
  return Object.defineProperty({ ...progress }, 'bestTour', { value: bestTour }) as SolveProgress;
}
