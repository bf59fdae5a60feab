import { InputError, LIMITS } from '@twintour/core';
import type { NamedCities } from '@twintour/geometry';
import type { PackedRows } from './table/packed-rows.js';

/** Cities as read from a user's file. Plain data: it crosses threads and is stored with its job. */
export interface Problem extends NamedCities {
  /** Sentences for the user about what the reader chose, such as which columns it took. */
  readonly notes: readonly string[];
  /** Guesses and doubts that the user should check. Absent from a problem that release 0.1.0 stored. */
  readonly warnings?: readonly string[];
  /** The user's own rows, or null where the input holds nothing but the cities. */
  readonly source: Source | null;
}

/** What it takes to hand the user's rows back in another order. Row k is city k. */
export interface Source {
  readonly columns: readonly string[];
  /** The column of the cities' ids, or of names that could not serve as ids. */
  readonly idColumn: number | null;
  /** The columns of x and y, or of longitude and latitude, then that of z or the altitude. A matrix has none. */
  readonly coordinateColumns: readonly number[];
  readonly rows: PackedRows;
  readonly dialect: Dialect;
  /** Whether x and y are longitude and latitude, whatever the metric. */
  readonly geographic: boolean;
}

/** How a table was saved. */
export interface Dialect {
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /** A space stands for any run of blanks. */
  readonly delimiter: string;
  readonly decimal: '.' | ',';
  readonly lineEnd: string;
}

export const PLAIN_DIALECT: Dialect = {
  encoding: 'utf-8',
  byteOrderMark: false,
  delimiter: ',',
  decimal: '.',
  lineEnd: '\n',
};

export function checkCityCount(count: number, place: string, kind: 'cities' | 'matrixCities' = 'cities'): void {
  if (count <= LIMITS[kind]) return;
  const limit = LIMITS[kind].toLocaleString('en');
  const wayOut = kind === 'cities' ? '. Split the problem into parts.' : ' in a matrix. Give coordinates instead.';
  throw new InputError(`${place}: there are more cities than the limit of ${limit}${wayOut}`, 'LIMIT_EXCEEDED');
}

/** Why a number cannot be a coordinate, as the end of a sentence, or null if it can. */
export function coordinateFault(value: number): string | null {
  if (Number.isNaN(value)) return 'is not a number';
  return Math.abs(value) > LIMITS.magnitude ? `is beyond the limit of ${LIMITS.magnitude}` : null;
}

/** Why a number cannot be a distance, as the end of a sentence, or null if it can. */
export function distanceFault(value: number): string | null {
  return coordinateFault(value) ?? (value < 0 ? 'is negative' : null);
}

/** A user's value for a message: quoted, short, and with no character that could steer a terminal. */
export function quoted(value: unknown): string {
  const text = typeof value === 'object' && value !== null ? (Array.isArray(value) ? '[…]' : '{…}') : String(value);
  return `"${(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, ' ')}"`;
}

/** Names for a message, the first few of them. */
export function listed(names: readonly string[], most = 12): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return `${names.slice(0, most).join(', ')}${more}`;
}

/** An error for what a library could not parse. The library's own words give the cause. */
export function damaged(place: string, what: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const reason = String((cause as Error).message)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/\.$/, '')
    .slice(0, 200);
  return new InputError(`${place}: this is not valid ${what} (${reason}). Mend it or save it again.`, 'BAD_INPUT', {
    cause,
  });
}
