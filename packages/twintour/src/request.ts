import { randomInt } from 'node:crypto';
import { type Job, type JobOptions, jobOf, parseOptions } from '@twintour/actors';
import { type Problem, problemOfPoints, withMetric } from '@twintour/formats';
import type { UserMetric } from '@twintour/geometry';

/** Cities as pairs or triples of coordinates, as objects, or as a table of distances. */
export type Points =
  | readonly (readonly number[])[]
  | readonly { readonly id?: string | number; readonly x: number; readonly y: number; readonly z?: number }[]
  | readonly { readonly id?: string | number; readonly lat: number; readonly lon: number }[]
  | { readonly matrix: readonly (readonly number[])[]; readonly ids?: readonly string[] };

export interface RequestOptions extends JobOptions {
  /** How to measure between coordinates. */
  readonly metric?: UserMetric;
}

/** A problem and the job that solves it, both validated. */
export interface Request {
  readonly problem: Problem;
  readonly job: Job;
}

const SEEDS = 2 ** 31;

export function requestOf(input: Problem | Points, { metric, ...options }: RequestOptions): Request {
  const parsed = parseOptions(options);
  const problem = isProblem(input) ? (metric ? withMetric(input, metric) : input) : problemOfPoints(input, { metric });
  return { problem, job: jobOf(problem, parsed, randomInt(SEEDS)) };
}

function isProblem(input: unknown): input is Problem {
  return (input as Partial<Problem> | null)?.cities?.fixedEdges instanceof Int32Array;
}
