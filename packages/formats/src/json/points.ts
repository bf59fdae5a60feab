import { citiesAt, InputError } from '@twintour/geometry';
import { isGeoJson, readGeoJson } from '../maps/read-geojson.js';
import { withMetric } from '../metric.js';
import { checkCityCount, coordinateFault, listed, type Problem, quoted } from '../problem.js';
import { checkReadOptions, namesCoordinates, type ReadOptions } from '../read/options.js';
import { textOf } from '../table/packed-rows.js';
import { readMatrix } from '../table/read-matrix.js';
import { readPoints } from '../table/read-points.js';
import { readTable } from '../table/read-table.js';
import { tableOfRows } from '../table/table.js';
import { isRecord } from './parse-json.js';
import { tableOfRecords } from './records.js';

const MATRIX_KEYS = ['matrix', 'distances', 'durations', 'distance_matrix', 'distanceMatrix'];
const LABEL_KEYS = ['ids', 'labels', 'names'];
const POINT_KEYS = ['points', 'cities', 'stops', 'nodes', 'locations', 'coordinates', 'data'];

/** Pairs, triples or objects; `{ matrix, ids }`; or GeoJSON. */
export function problemOfPoints(points: unknown, given?: ReadOptions): Problem {
  const options = checkReadOptions(given);
  const problem = { ...readJsonValue(points, 'points', { format: 'json', ...options }), name: 'points' };
  return options.metric ? withMetric(problem, options.metric) : problem;
}

export function readJsonValue(value: unknown, place: string, options: ReadOptions): Problem {
  if (isGeoJson(value)) return readGeoJson(value, place, options);
  if (options.format === 'geojson') throw new InputError(`${place}: this is not GeoJSON. Leave out --format.`);
  if (Array.isArray(value)) return readList(value, place, options);
  if (!isRecord(value)) throw new InputError(`${place}: expected a list of points, such as [[0, 0], [3, 4]].`);

  const keysAmong = (keys: string[]): string[] => keys.filter((key) => Array.isArray(value[key]));
  const matrices = keysAmong(MATRIX_KEYS);
  if (matrices.length > 1 && matrices[0] !== 'matrix') {
    throw new InputError(`${place}: ${listed(matrices.map(quoted))} could each be the matrix. Call one "matrix".`);
  }
  const labels = LABEL_KEYS.map((key) => value[key]).find((list) => list !== undefined && list !== null);
  if (matrices.length > 0) return readJsonMatrix(value[matrices[0]] as unknown[], labels, place, options);
  const [key] = keysAmong(POINT_KEYS);
  if (key) return readList(value[key] as unknown[], place, options);
  throw new InputError(`${place}: there are no cities. Give a list of points, or an object with "points" or "matrix".`);
}

function readList(items: unknown[], place: string, options: ReadOptions): Problem {
  if (items.length === 0) throw new InputError(`${place}: there are no cities, the list is empty.`);
  checkCityCount(items.length, place);
  if (isRecord(items[0])) return readObjects(items, place, options);
  const rows = rowsOf(items, place, 'point');
  const width = rows[0].length;
  const square = rows.length === width && rows.every((row, city) => !row[city]);
  if (options.format === 'matrix' || (square && width > 3)) return readJsonMatrix(rows, undefined, place, options);
  const flagged = namesCoordinates(options) || options.id !== undefined;
  if (square && width === 3 && !options.format && !flagged) {
    throw new InputError(`${place}: three triples may be distances or points. Give --format matrix or --format json.`);
  }
  const isTable = flagged || (width > 2 && (typeof rows[0][0] === 'string' || typeof rows[0][2] === 'string'));
  const headed = rows[0].every((cell) => typeof cell === 'string');
  return isTable || headed ? readLabelledRows(rows, place, options) : readTuples(rows, place);
}

function rowsOf(items: unknown[], place: string, rowWord: string): unknown[][] {
  return Array.from(items, (item, index) => {
    if (Array.isArray(item)) return item;
    if (ArrayBuffer.isView(item)) return Array.from(item as Float64Array);
    throw new InputError(`${place} ${rowWord} ${index + 1}: expected a list of numbers, but found ${quoted(item)}.`);
  });
}

function readTuples(rows: unknown[][], place: string): Problem {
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
  return { name: '', cities, ids: null, notes: width === 3 ? ['Took each triple as x, y and z.'] : [], source: null };
}

function readLabelledRows(rows: unknown[][], place: string, options: ReadOptions): Problem {
  const nested = rows.findIndex((row) => row.some((cell) => cell instanceof Object || typeof cell === 'bigint'));
  if (nested >= 0) throw new InputError(`${place} point ${nested + 1}: expected only numbers and text.`);
  return readTable(tableOfRows(place, 'point', rows), options);
}

function readObjects(items: unknown[], place: string, options: ReadOptions): Problem {
  const records = Array.from(items, (item, index) => {
    if (isRecord(item)) return withPositionUnnested(item);
    throw new InputError(`${place} point ${index + 1}: expected an object like the first, but found ${quoted(item)}.`);
  });
  const table = tableOfRecords(place, 'point', records);
  if (table.sample.length === 0) throw new InputError(`${place}: the points are empty. Give each an x and a y.`);
  return readPoints(table, { header: table.header, afterLine: 0, titleRows: 0, rows: table.sample }, options);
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

function readJsonMatrix(items: unknown[], labels: unknown, place: string, options: ReadOptions): Problem {
  const count = items.length;
  if (count === 0) throw new InputError(`${place}: there are no cities, the matrix is empty.`);
  checkCityCount(count, place, 'matrixCities');
  const isLabel = (label: unknown): boolean => typeof label === 'string' || typeof label === 'number';
  if (labels !== undefined && !(Array.isArray(labels) && labels.length === count && [...labels].every(isLabel))) {
    throw new InputError(`${place}: "ids" must be a list of ${count} strings or numbers, one for each row.`);
  }
  const rows = rowsOf(items, place, 'row');
  const ragged = rows.findIndex((row) => row.length !== count);
  if (ragged >= 0) {
    throw new InputError(
      `${place} row ${ragged + 1}: a matrix of ${count} rows must be square, but this row has ${rows[ragged].length} distances.`,
    );
  }
  const table = { ...tableOfRows(place, 'row', rows), header: [] };
  return readMatrix(
    table,
    { count, afterLine: 0, columnLabels: (labels as unknown[] | undefined)?.map(textOf) ?? null, rowLabels: 'none' },
    options,
  );
}
