// Reads a JSON list: pairs, triples, objects, rows of a table, legs or the rows of a matrix.
import { InputError, LIMITS } from '@twintour/core';
import { citiesAt } from '@twintour/geometry';
import { namesCoordinates, type ReaderOptions } from '../input/options.js';
import { legColumns, readLegs } from '../matrix/read-legs.js';
import { checkCityCount, coordinateFault } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import { rowAt } from '../problem/packed-rows.js';
import { degreeFindings } from '../problem/plausibility.js';
import { newProblem, type Problem, withFindings } from '../problem/problem.js';
import { columnsNamedAs } from '../table/column-names.js';
import { readPoints } from '../table/read-points.js';
import { readTable } from '../table/read-table.js';
import { tableOfRows, unusedNames } from '../table/table.js';
import { isTriangle, readJsonMatrix } from './matrix.js';
import { isRecord } from './parse-json.js';
import { headingOfRecords, rowsOf, tableOfRecords } from './records.js';

export function readList(items: unknown[], place: string, options: ReaderOptions): Problem {
  if (items.length === 0) throw new InputError(`${place}: there are no cities, the list is empty.`);
  checkCityCount(items.length, place);
  if (isRecord(items[0])) return readObjects(items, place, options);
  if (holdsDistances(items, options)) return readJsonMatrix(items, place, options);
  const rows = rowsOf(items, place, 'point');
  const width = rows[0].length;
  const flagged = namesCoordinates(options) || options.id !== undefined;
  if (width === 3 && isSquare(rows) && !options.format && !flagged) {
    throw new InputError(`${place}: three triples may be distances or points. Give --format matrix or --format json.`);
  }
  const isTable =
    flagged ||
    options.format === 'legs' ||
    (width > 2 && (typeof rows[0][0] === 'string' || typeof rows[0][2] === 'string'));
  const headed = rows[0].every((cell) => typeof cell === 'string');
  return isTable || headed ? readLabelledRows(rows, place, options) : readTuples(rows, place, options);
}

export function holdsDistances(items: unknown[], { format }: ReaderOptions): boolean {
  return (
    format === 'matrix' ||
    (items.length > 3 && isSquare(items)) ||
    (items.length <= LIMITS.matrixCities && isTriangle(items))
  );
}

/** Whether there are as many lists as the first has items, with nothing on the diagonal. */
function isSquare(items: unknown[]): boolean {
  const rows = items as (ArrayLike<unknown> | null)[];
  return rows[0]?.length === rows.length && rows.every((row, city) => !row?.[city] || row[city] === Infinity);
}

/** Points of any form as objects, so that more fields can join them. */
export function recordsOf(items: unknown[], place: string, options: ReaderOptions): Record<string, unknown>[] {
  if (isRecord(items[0])) return objectsOf(items, place);
  // An id column that is given by name may be one of those still to join.
  const id = /^\d+$/.test(options.id ?? '') ? options.id : undefined;
  const { source, cities } = readList(items, place, { ...options, id });
  if (!source) return recordsUnder(cities.z ? ['x', 'y', 'z'] : ['x', 'y'], items, place);
  const names = unusedNames([], source.columns);
  return Array.from({ length: cities.count }, (_, city) => recordOf(names, rowAt(source.rows, city)));
}

export function recordsUnder(columns: readonly unknown[], items: unknown[], place: string): Record<string, unknown>[] {
  if (columns.some((name) => typeof name === 'object')) throw new InputError(`${place}: "columns" must hold names.`);
  const names = unusedNames([], Array.from(columns, String));
  return rowsOf(items, place, 'point').map((row, index) => {
    if (row.length === names.length) return recordOf(names, row);
    throw new InputError(`${place} point ${index + 1}: there are ${row.length} values for ${names.length} "columns".`);
  });
}

function recordOf(names: readonly string[], row: readonly unknown[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name, column) => [name, row[column]]));
}

function readTuples(rows: unknown[][], place: string, options: ReaderOptions): Problem {
  const width = rows[0].length === 3 ? 3 : 2;
  const axes = Array.from({ length: width }, () => new Float64Array(rows.length));
  for (const [city, row] of rows.entries()) {
    const refusal = (cause: string): InputError => new InputError(`${place} point ${city + 1}: ${cause}.`);
    if (row.length !== width)
      throw refusal(`expected ${width} numbers, but found ${row.length}. Give all [x, y] or all [x, y, z]`);
    for (let axis = 0; axis < width; axis++) {
      const value = row[axis];
      const fault = coordinateFault(typeof value === 'number' ? value : Number.NaN);
      if (fault) throw refusal(`the coordinate ${quoted(value)} ${fault}`);
      axes[axis][city] = value as number;
    }
  }
  const cities = { ...citiesAt(axes[0], axes[1]), z: axes[2] ?? null };
  return withFindings(
    newProblem({ cities, notes: width === 3 ? ['Took each triple as x, y and z.'] : [] }),
    degreeFindings(cities, options),
  );
}

function readLabelledRows(rows: unknown[][], place: string, options: ReaderOptions): Problem {
  const nested = rows.findIndex((row) => row.some((cell) => cell instanceof Object || typeof cell === 'bigint'));
  if (nested >= 0) throw new InputError(`${place} point ${nested + 1}: expected only numbers and text.`);
  return readTable(tableOfRows(place, 'point', rows), options);
}

function objectsOf(items: unknown[], place: string): Record<string, unknown>[] {
  return Array.from(items, (item, index) => {
    if (isRecord(item)) return withPositionUnnested(item);
    throw new InputError(`${place} point ${index + 1}: expected an object like the first, but found ${quoted(item)}.`);
  });
}

function readObjects(items: unknown[], place: string, options: ReaderOptions): Problem {
  const table = tableOfRecords(place, 'point', objectsOf(items, place));
  if (table.sample.length === 0) throw new InputError(`${place}: the points are empty. Give each an x and a y.`);
  const hasCoordinateKeys =
    namesCoordinates(options) || (['lat', 'x'] as const).some((role) => columnsNamedAs(role, table.header).length > 0);
  const legs = (options.format === 'legs' || !hasCoordinateKeys) && legColumns(table, options);
  return legs ? readLegs(table, legs, options) : readPoints(table, headingOfRecords(table), options);
}

/** `{ location: { lat, lng } }` gets the keys "location.lat" and "location.lng". */
function withPositionUnnested(record: Record<string, unknown>): Record<string, unknown> {
  if (!Object.values(record).some(isRecord)) return record;
  const isPosition = (value: unknown): value is object =>
    isRecord(value) && Object.keys(value).some((key) => /^(?:x|lat|latitude)$/i.test(key));
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) =>
      isPosition(value) ? Object.entries(value).map(([part, inner]) => [`${key}.${part}`, inner]) : [[key, value]],
    ),
  );
}
