// The library's `solve`, for Node and for browsers.
import { checkOption, type StopReason, wholeNumber } from '@twintour/actors';
import { processTimeMs } from '@twintour/transport/clock';
import { type EmbeddedOptions, runEmbedded } from '@twintour/transport/embedded';
import { checkCallOptions, type WaitOptions, withBestTour } from './call-options.js';
import { DistanceMatrix, type DistanceOptions } from './distance.js';
import type { Points, Problem } from './input.js';
import { type RequestOptions, requestOf } from './request.js';
import { bestTourOf, libraryResultOf, type SolveResult } from './result.js';

export interface SolveOptions extends RequestOptions, WaitOptions {
  /** By default every core. The number of threads does not change the tour. */
  readonly threads?: number;
}

export const THREADS = wholeNumber(1, 256);

/** Finds a short tour through any items, with the caller's own costs. */
export function solve<Item>(
  items: ArrayLike<Item>,
  options: SolveOptions & DistanceOptions<Item>,
): Promise<SolveResult>;
/** Finds a short tour on background threads. */
export function solve(input: Problem | Points, options?: SolveOptions): Promise<SolveResult>;
export async function solve(
  input: unknown,
  options: SolveOptions & Partial<DistanceOptions<unknown>> = {},
): Promise<SolveResult> {
  const startedAtMs = processTimeMs();
  checkCallOptions(options);
  const { threads, signal, onProgress, distance, ...rest } = options;
  checkOption('threads', threads ?? 1, THREADS);
  const matrix = distance ? new DistanceMatrix(input as unknown[], { ...rest, distance }) : null;
  const { problem, job } = requestOf(matrix?.problem ?? (input as Problem | Points), rest);

  if (matrix) {
    const elapsedMs = (): number => processTimeMs() - startedAtMs;
    const stopped = await matrix.fill((): StopReason | null => {
      if (signal?.aborted) return 'cancelled';
      return elapsedMs() >= (job.settings.timeLimitMs ?? Infinity) ? 'time' : null;
    });
    if (stopped) return libraryResultOf(problem, job, matrix.unsearchedOutcome(job, stopped, elapsedMs()));
  }

  const report: EmbeddedOptions['onProgress'] = (progress, askBest) =>
    onProgress?.(withBestTour(progress, async () => bestTourOf(problem, await askBest())));
  const outcome = await runEmbedded(job, {
    threads,
    startedAtMs,
    transfersMatrix: matrix !== null,
    signal: signal || undefined,
    onProgress: onProgress ? report : undefined,
  });
  return libraryResultOf(problem, job, outcome);
}
