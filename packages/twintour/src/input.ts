import { InputError } from '@twintour/core';
import { type Problem as FullProblem, problemOfPoints, withMetric } from '@twintour/formats';
import type { UserMetric } from '@twintour/geometry';

/** What `readProblem` gives. It holds more than this type shows, so pass it on whole. */
export interface Problem {
  readonly name: string;
  readonly cities: { readonly count: number };
  /** In the order of the input, or null when the cities are numbered from 1. */
  readonly ids: readonly string[] | null;
  /** Sentences about what the reader chose, such as which columns it took. */
  readonly notes: readonly string[];
}

interface Labelled {
  readonly id?: string | number;
  /** Serves as the id where there is none. */
  readonly name?: string;
}

/** Cities as pairs or triples of coordinates, as objects, or as a matrix of distances from each row to each column. */
export type Points =
  | readonly (readonly number[])[]
  | readonly (Labelled & { readonly x: number; readonly y: number; readonly z?: number })[]
  | readonly (Labelled & { readonly lat: number; readonly lon: number })[]
  | { readonly matrix: readonly (readonly number[])[]; readonly ids?: readonly (string | number)[] };

export function problemOf(input: Problem | Points, metric?: UserMetric): FullProblem {
  if (typeof input === 'string') throw new InputError('The cities are a string. Read a file with readProblem(path).');
  if (input instanceof Promise) throw new InputError('The cities are a promise. Put await before readProblem.');
  if (!wasRead(input)) return problemOfPoints(input, { metric });
  return metric ? withMetric(input, metric) : input;
}

function wasRead(input: unknown): input is FullProblem {
  return (input as Partial<FullProblem> | null)?.cities?.fixedEdges instanceof Int32Array;
}
