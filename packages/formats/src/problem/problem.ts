// The type that every reader returns and every writer takes.
import { idOf, isSpherical, type NamedCities } from '@twintour/geometry';
import type { PackedRows } from './packed-rows.js';

/**
 * Cities as read from a user's file. It is plain data, because it crosses threads and is stored with its job. The
 * optional fields are also absent from problems that release 0.1.0 stored.
 */
export interface Problem extends NamedCities {
  /** The name of the input format that it was read from. */
  readonly format?: string;
  /** Sentences for the user about what the reader chose, such as which columns it took. */
  readonly notes: readonly string[];
  /** Sentences about guesses and doubts that could change the answer. */
  readonly warnings?: readonly string[];
  /** The user's own rows, or null where the input holds nothing but the cities. */
  readonly source: Source | null;
  /** The values that the option `measure` can take for this input. */
  readonly measures?: readonly Measure[];
  /** The names of the sheets of a workbook. */
  readonly sheets?: readonly string[];
  /** The input as UTF-8, for a writer that hands the same file back. */
  readonly document?: Uint8Array;
}

export const MEASURES = ['time', 'distance'] as const;
export type Measure = (typeof MEASURES)[number];

/** The user's rows, kept so that they can be written back in another order. Row k is city k. */
export interface Source {
  readonly columns: readonly string[];
  /** The column of the cities' ids, or of names that could not serve as ids. */
  readonly idColumn: number | null;
  /** The columns of x and y, or of longitude and latitude, then that of z or the altitude. One column may hold both. */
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

/** What a step of reading has to tell the user. */
export type Findings = Partial<Pick<Problem, 'notes' | 'warnings'>>;

/** A problem with defaults for what a reader leaves out. An empty name is later replaced by the file's. */
export function newProblem(fields: Pick<Problem, 'cities'> & Partial<Problem>): Problem {
  return { name: '', ids: null, notes: [], source: null, ...fields };
}

/** The same problem with more notes and warnings after its own. */
export function withFindings(problem: Problem, ...findings: readonly Findings[]): Problem {
  const all = [problem, ...findings];
  return {
    ...problem,
    notes: all.flatMap(({ notes = [] }) => notes),
    warnings: all.flatMap(({ warnings = [] }) => warnings),
  };
}

export function isOnGlobe({ cities, source }: Problem): boolean {
  return isSpherical(cities.metric) || source?.geographic === true;
}

/** The user's name for a city: its id, or its label where the cities had to be numbered. */
export function labelOf(problem: Problem, city: number): string {
  return problem.labels?.[city] || idOf(problem, city);
}
