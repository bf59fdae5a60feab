import { checkOption, resultOf, type SolveResult, wholeNumber } from '@twintour/actors';
import { processTimeMs, runEmbedded } from '@twintour/transport';
import type { Points, Problem } from './input.js';
import { checkWaitOptions, type WaitOptions } from './options.js';
import { type RequestOptions, requestOf } from './request.js';

export interface SolveOptions extends RequestOptions, WaitOptions {
  /** By default every core. The number of threads does not change the tour. */
  readonly threads?: number;
}

export const THREADS = wholeNumber(1, 256);

/** Finds a short tour on threads of this process. */
export async function solve(input: Problem | Points, options: SolveOptions = {}): Promise<SolveResult> {
  const startedAtMs = processTimeMs();
  checkWaitOptions(options);
  const { threads, signal, onProgress, ...rest } = options;
  checkOption('threads', threads ?? 1, THREADS);
  const { problem, job } = requestOf(input, rest);
  return resultOf(problem, job, await runEmbedded(job, { threads, startedAtMs, signal, onProgress }));
}
