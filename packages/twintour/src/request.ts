// Validates a caller's input and options, and makes the job for them.
import { type Job, type JobOptions, jobOf, parseOptions } from '@twintour/actors';
import type { Problem as FullProblem } from '@twintour/formats';
import type { UserMetric } from '@twintour/geometry';
import { type Points, type Problem, problemOf } from './input.js';

export interface RequestOptions extends JobOptions {
  /** How to measure between coordinates. */
  readonly metric?: UserMetric;
}

/** A problem and the job that solves it, both validated. */
export interface Request {
  readonly problem: FullProblem;
  readonly job: Job;
}

const SEEDS = 2 ** 31;

export function requestOf(input: Problem | Points, { metric, ...options }: RequestOptions): Request {
  const parsed = parseOptions(options);
  const problem = problemOf(input, metric);
  const [random] = crypto.getRandomValues(new Uint32Array(1));
  return { problem, job: jobOf(problem, parsed, random % SEEDS) };
}
