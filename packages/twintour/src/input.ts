// The forms of input that the library accepts, and their conversion to a problem.
import { InputError } from '@twintour/core';
import { type Problem as FullProblem, problemOfPoints, withMetric } from '@twintour/formats/points';
import type { UserMetric } from '@twintour/geometry';

/** What `readProblem` returns. It holds more than this type shows, so pass it on whole. */
export interface Problem {
  readonly name: string;
  readonly cities: { readonly count: number };
  /** In the order of the input, or null when the cities are numbered from 1. */
  readonly ids: readonly string[] | null;
  /** Sentences about what the reader chose, such as which columns it took. */
  readonly notes: readonly string[];
  /** Guesses and doubts that could change the answer. The result repeats them. */
  readonly warnings?: readonly string[];
}

interface OtherFields {
  // biome-ignore lint/suspicious/noExplicitAny: with `unknown`, the caller's interfaces and classes would not fit.
  readonly [field: string]: any;
}

type Position =
  | { readonly x: number; readonly y: number; readonly z?: number }
  | { readonly lat: number; readonly lon: number }
  | { readonly lat: number; readonly lng: number }
  | { readonly latitude: number; readonly longitude: number };

/** A position, or an object that has one under `location` or `position`. Its id is its `id`, or else its `name`. */
type Place = OtherFields & (Position | { readonly location: Position } | { readonly position: Position });

interface GeoJsonFeature extends OtherFields {
  readonly type: string;
  readonly geometry: object | null;
}

type GeoJson =
  | readonly GeoJsonFeature[]
  | GeoJsonFeature
  | (OtherFields & { readonly type: string; readonly features: readonly object[] })
  | (OtherFields & { readonly type: string; readonly coordinates: readonly ArrayLike<number>[] });

type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Uint8Array;

interface Matrix {
  /** The cost from each row to each column, as rows or as one typed array. Null or Infinity forbids a leg. */
  readonly matrix: readonly ArrayLike<number | null>[] | NumberArray;
  readonly ids?: readonly (string | number)[];
}

/** Cities as pairs or triples of coordinates, as one typed array of x and y in turn, as objects, GeoJSON or a matrix. */
export type Points = readonly ArrayLike<number>[] | NumberArray | readonly Place[] | GeoJson | Matrix;

/** The fields that a class may provide as getters, which `Object.keys` does not list. */
const PLACE_FIELDS = [
  'id',
  'name',
  'x',
  'y',
  'z',
  'lat',
  'lon',
  'lng',
  'latitude',
  'longitude',
  'location',
  'position',
];

export function problemOf(input: Problem | Points, metric?: UserMetric): FullProblem {
  if (typeof input === 'string') throw new InputError('The cities are a string. Read a file with readProblem(path).');
  if (input instanceof Promise) throw new InputError('The cities are a promise. Put await before readProblem.');
  if (!isProblem(input)) return problemOfValues(withRows(input), metric);
  return metric ? withMetric(input, metric) : input;
}

/**
 * A problem keeps each object's fields as plain data, for output files. Objects that are not plain data, because they
 * have getters or refer to each other, are read a second time with only their simple fields.
 */
function problemOfValues(input: unknown, metric?: UserMetric): FullProblem {
  try {
    return problemOfPoints(input, { metric });
  } catch (error) {
    const canRetry = error instanceof InputError && Array.isArray(input) && input.every(isPlace);
    if (!canRetry) throw error;
    return problemOfPoints(
      input.map((place) => simpleFieldsOf(place, true)),
      { metric },
    );
  }
}

function isPlace(value: unknown): value is OtherFields {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !ArrayBuffer.isView(value) &&
    !('geometry' in value)
  );
}

function simpleFieldsOf(place: OtherFields, isOutermost: boolean): object {
  const entries = [...Object.keys(place), ...PLACE_FIELDS].flatMap((field): [string, unknown][] => {
    const value = place[field];
    if (isOutermost && isPlace(value)) return [[field, simpleFieldsOf(value, false)]];
    return ['string', 'number', 'bigint'].includes(typeof value)
      ? [[field, typeof value === 'bigint' ? String(value) : value]]
      : [];
  });
  return Object.fromEntries(entries);
}

function isProblem(input: unknown): input is FullProblem {
  return (input as Partial<FullProblem> | null)?.cities?.fixedEdges instanceof Int32Array;
}

/** Splits a flat typed array, of coordinates or of a matrix, into rows. Any other input passes through. */
function withRows(input: unknown): unknown {
  if (isNumberArray(input)) {
    if (input.length % 2 === 0) return rowsOf(input, 2);
    throw new InputError(`A typed array must hold x and y in turn, but this one has ${input.length} numbers.`);
  }
  const matrix = (input as Partial<Matrix> | null)?.matrix;
  if (!isNumberArray(matrix)) return input;
  const count = Math.sqrt(matrix.length);
  if (Number.isInteger(count)) return { ...(input as Matrix), matrix: rowsOf(matrix, count) };
  throw new InputError(`A matrix must be square, but this one has ${matrix.length} numbers.`);
}

/** A Buffer is a file's contents, and never coordinates. */
function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && 'subarray' in value && !('readUInt8' in value);
}

function rowsOf(values: NumberArray, width: number): NumberArray[] {
  return Array.from({ length: values.length / width }, (_, row) => values.subarray(row * width, (row + 1) * width));
}
