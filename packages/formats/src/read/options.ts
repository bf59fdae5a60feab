import { InputError } from '@twintour/core';
import { USER_METRICS, type UserMetric } from '@twintour/geometry';
import { quoted } from '../problem.js';

const INPUT_FORMATS = ['tsplib', 'csv', 'xlsx', 'json', 'geojson', 'gpx', 'matrix'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const DELIMITERS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', blank: ' ' } as const;

/** A column is given by its name in any letter case, or by its number from 1. */
export interface ReadOptions {
  readonly format?: InputFormat;
  readonly x?: string;
  readonly y?: string;
  readonly z?: string;
  readonly lat?: string;
  readonly lon?: string;
  readonly id?: string;
  readonly metric?: UserMetric;
  readonly encoding?: string;
  readonly delimiter?: keyof typeof DELIMITERS;
  readonly decimal?: 'point' | 'comma';
  readonly sheet?: string;
}

interface ReadFlag {
  /** The placeholder for the flag's value in a usage line. */
  readonly value: string;
  readonly description: string;
  readonly choices?: readonly string[];
}

export const READ_FLAGS: Record<keyof ReadOptions, ReadFlag> = {
  format: { value: 'FORMAT', description: 'what the input is, when its content does not tell', choices: INPUT_FORMATS },
  x: { value: 'COLUMN', description: 'the column of x, by name or by number from 1' },
  y: { value: 'COLUMN', description: 'the column of y' },
  z: { value: 'COLUMN', description: 'the column of a third coordinate' },
  lat: { value: 'COLUMN', description: 'the column of latitudes' },
  lon: { value: 'COLUMN', description: 'the column of longitudes' },
  id: { value: 'COLUMN', description: "the column of the cities' ids" },
  metric: { value: 'METRIC', description: 'how to measure between coordinates', choices: USER_METRICS },
  encoding: { value: 'NAME', description: "the input's code page, such as windows-1251" },
  delimiter: { value: 'NAME', description: "what separates a table's cells", choices: Object.keys(DELIMITERS) },
  decimal: { value: 'MARK', description: "a table's decimal mark", choices: ['point', 'comma'] },
  sheet: { value: 'SHEET', description: 'the sheet of a workbook, by name or by number from 1' },
};

/** Options may come from JSON, so nothing about them is taken on trust. Keys of other options are passed over. */
export function checkReadOptions(given: unknown): ReadOptions {
  if (given === undefined || given === null) return {};
  if (typeof given !== 'object') throw new InputError('The options must be an object.', 'BAD_OPTION');
  const options: Record<string, string> = {};
  for (const [key, { choices }] of Object.entries(READ_FLAGS)) {
    const value = (given as Record<string, unknown>)[key];
    if (value === undefined || value === null) continue;
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '') {
      throw new InputError(`--${key} takes a name, not ${quoted(value)}.`, 'BAD_OPTION');
    }
    if (choices && !choices.includes(String(value))) {
      throw new InputError(`--${key} ${quoted(value)} is not one of ${choices.join(', ')}.`, 'BAD_OPTION');
    }
    options[key] = String(value);
  }
  if ((options.x ?? options.y ?? options.z) && (options.lat ?? options.lon)) {
    throw new InputError('Give either --x and --y, or --lat and --lon, not both kinds.', 'BAD_OPTION');
  }
  return options;
}

export function namesCoordinates({ x, y, z, lat, lon }: ReadOptions): boolean {
  return (x ?? y ?? z ?? lat ?? lon) !== undefined;
}

/** Refuses column flags for an input without columns, where passing over them would mislead. */
export function refuseColumnFlags(options: ReadOptions, place: string, what: string): void {
  const flag = (['x', 'y', 'z', 'lat', 'lon', 'id'] as const).find((key) => options[key] !== undefined);
  if (flag)
    throw new InputError(`${place}: ${what} has no column for --${flag} to choose. Leave it out.`, 'BAD_OPTION');
}
