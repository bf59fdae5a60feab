// Decodes a job's stored request and outcome into the result that users see.
import { jobOf, resultOf, type SolveResult } from '@twintour/actors';
import type { Problem } from '@twintour/formats';
import { OUTCOME, REQUEST } from '../store/object-formats.js';

export interface Solved {
  readonly problem: Problem;
  readonly result: SolveResult;
  /** The text of the proof, if the job asked for one and finished it. */
  readonly certificate?: string;
}

/** A result as it is stored. Plain data, so that another thread may unpack it. */
export interface PackedResult {
  readonly request: Uint8Array;
  readonly outcome: Uint8Array;
  readonly seed: number;
}

export function unpackResult({ request, outcome, seed }: PackedResult): Solved {
  const { problem, options } = REQUEST.read(request);
  const ended = OUTCOME.read(outcome);
  return { problem, result: resultOf(problem, jobOf(problem, options, seed), ended), certificate: ended.certificate };
}
