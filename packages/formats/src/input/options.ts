// The options that say how to read an input. One entry here gives the flag, the library's type and the HTTP parameter.
import { InputError } from '@twintour/core';
import { USER_METRICS } from '@twintour/geometry';
import { MEASURES } from '../problem/problem.js';

export const DELIMITERS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', blank: ' ' } as const;

export interface ReadFlag {
  /** The placeholder for the flag's value in a usage line. */
  readonly value: string;
  readonly description: string;
  readonly choices?: readonly string[];
}

/** Every option but `format`, whose choices come from the registry of readers. */
export const READER_FLAGS = {
  x: { value: 'COLUMN', description: 'the column of x, by name or by number from 1' },
  y: { value: 'COLUMN', description: 'the column of y' },
  z: { value: 'COLUMN', description: 'the column of a third coordinate' },
  lat: { value: 'COLUMN', description: 'the column of latitudes' },
  lon: { value: 'COLUMN', description: 'the column of longitudes; the same as --lat if one cell holds both' },
  id: { value: 'COLUMN', description: "the column of the cities' ids" },
  metric: { value: 'METRIC', description: 'how to measure between coordinates', choices: USER_METRICS },
  measure: {
    value: 'MEASURE',
    description: 'what to minimise where the input has both; time by default',
    choices: MEASURES,
  },
  zeros: {
    value: 'MEANING',
    description: 'what a 0 between two cities of a matrix means',
    choices: ['free', 'missing'],
  },
  encoding: { value: 'NAME', description: "the input's code page, such as windows-1251" },
  delimiter: {
    value: 'NAME',
    description: "what separates a table's cells",
    choices: Object.keys(DELIMITERS) as (keyof typeof DELIMITERS)[],
  },
  decimal: { value: 'MARK', description: "a table's decimal mark", choices: ['point', 'comma'] },
  header: {
    value: 'ANSWER',
    description: 'whether a table of coordinates starts with a header',
    choices: ['yes', 'no'],
  },
  sheet: { value: 'SHEET', description: 'the sheet of a workbook, by name or by number from 1' },
  hidden: {
    value: 'ACTION',
    description: "what to do with a sheet's hidden or filtered rows",
    choices: ['keep', 'skip'],
  },
} as const satisfies Record<string, ReadFlag>;

/** A column is given by its name in any letter case, or by its number from 1. */
export type TableOptions = {
  readonly [Name in keyof typeof READER_FLAGS]?: (typeof READER_FLAGS)[Name] extends {
    choices: readonly (infer Choice)[];
  }
    ? Choice
    : string;
};

/** The checked options, as a reader gets them. */
export interface ReaderOptions extends TableOptions {
  readonly format?: string;
}

export const COLUMN_OPTIONS = ['x', 'y', 'z', 'lat', 'lon', 'id'] as const;
export type ColumnRole = (typeof COLUMN_OPTIONS)[number];

export function namesCoordinates({ x, y, z, lat, lon }: ReaderOptions): boolean {
  return (x ?? y ?? z ?? lat ?? lon) !== undefined;
}

/** Refuses column flags for an input without columns, because ignoring them would mislead. */
export function refuseColumnFlags(options: ReaderOptions, place: string, what: string): void {
  const flag = COLUMN_OPTIONS.find((key) => options[key] !== undefined);
  if (!flag) return;
  throw new InputError(`${place}: ${what} has no column for --${flag} to choose. Leave it out.`, 'BAD_OPTION');
}
