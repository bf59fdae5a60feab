import { checkOption, type Progress, resultOf, type SolveResult, wholeNumber } from '@twintour/actors';
import type { Problem } from '@twintour/formats';
import { InputError } from '@twintour/geometry';
import { processTimeMs, runEmbedded } from '@twintour/transport';
import { type Points, type RequestOptions, requestOf } from './request.js';

export interface SolveOptions extends RequestOptions {
  /** By default every core. The number of threads does not change the tour. */
  readonly threads?: number;
  /** Aborting ends the run early. The promise still resolves, with the best tour so far. */
  readonly signal?: AbortSignal;
  /** Called as generations end, at most twenty times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export const THREADS = wholeNumber(1, 256);

/** Finds a short tour on threads of this process. */
export async function solve(input: Problem | Points, options: SolveOptions = {}): Promise<SolveResult> {
  const startedAtMs = processTimeMs();
  if (typeof options !== 'object' || options === null)
    throw new InputError('The options must be an object.', 'BAD_OPTION');
  const { threads, signal, onProgress, ...rest } = options;
  checkOption('threads', threads ?? 1, THREADS);
  if (signal && !(signal instanceof AbortSignal)) throw new InputError('signal must be an AbortSignal.', 'BAD_OPTION');
  if (onProgress && typeof onProgress !== 'function')
    throw new InputError('onProgress must be a function.', 'BAD_OPTION');

  const { problem, job } = requestOf(input, rest);
  return resultOf(problem, job, await runEmbedded(job, { threads, startedAtMs, signal, onProgress }));
}
