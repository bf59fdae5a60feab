// Reads JSON that follows no other format: a list of points or legs, or an object with "points" or "matrix".

import { InputError } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import { chooseMeasure } from '../matrix/measures.js';
import { type Findings, MEASURES, type Measure, type Problem, withFindings } from '../problem/problem.js';
import { Fields, type NamedList } from './fields.js';
import type { JsonFormat } from './json-format.js';
import { withLabels } from './labels.js';
import { readJsonMatrix, withRecords } from './matrix.js';
import { isRecord } from './parse-json.js';
import { holdsDistances, readList, recordsOf, recordsUnder } from './points.js';

const MEASURE_KEYS: Record<Measure, string[]> = {
  time: ['durations', 'times', 'time_matrix', 'timeMatrix', 'duration_matrix', 'durationMatrix'],
  distance: ['distances', 'distance_matrix', 'distanceMatrix'],
};
const POINT_KEYS = ['points', 'cities', 'stops', 'nodes', 'locations', 'coordinates', 'data'];
const LEG_KEYS = ['legs', 'edges'];

export const PLAIN_JSON_FORMAT: JsonFormat = {
  name: 'json',
  detect: () => true,
  read(value, place, options) {
    if (Array.isArray(value)) return readList(value, place, options);
    if (!isRecord(value)) throw new InputError(`${place}: expected a list of points, such as [[0, 0], [3, 4]].`);
    const fields = new Fields(value, place);
    return fields.finish(readFields(fields, place, options));
  },
};

/** A matrix gives the distances. Points and labels beside it describe its cities. */
function readFields(fields: Fields, place: string, options: ReaderOptions): Problem {
  const labels = fields.takeLabels(POINT_KEYS);
  const { matrix, measures, findings } = takeMatrix(fields, place, options);
  const list = fields.takeList(POINT_KEYS) ?? (matrix ? null : fields.takeList(LEG_KEYS));
  const points = list && !matrix && holdsDistances(list.items, options) ? null : list;
  const distances = matrix ?? (points ? null : list);
  const columns = Array.isArray(points?.items[0]) ? fields.takeList(['columns']) : null;
  const items = points && columns ? recordsUnder(columns.items, points.items, place) : points?.items;

  if (distances && isRecord(distances.items[0]) && !items && labels.length === 0)
    return readList(distances.items, place, options);
  if (distances) {
    const problem = readJsonMatrix(distances.items, place, options);
    const { count } = problem.cities;
    const records = items ? recordsOf(items, place, { format: 'json' }) : Array.from({ length: count }, () => ({}));
    if (records.length !== count) {
      const cause = `"${distances.key}" has ${count} rows, but "${points?.key}" has ${records.length}`;
      throw new InputError(`${place}: ${cause}. Give one for each city.`);
    }
    const notes = points ? [`Took the distances from "${distances.key}", not from "${points.key}".`] : [];
    const described = withFindings(
      { ...problem, measures },
      { notes },
      findings,
      measures ? diagonalFindings(distances.items) : {},
    );
    return withRecords(described, withLabels(records, labels, place), place);
  }
  if (!items)
    throw new InputError(
      `${place}: there are no cities. Give a list of points, or an object with "points" or "matrix".`,
    );
  if (labels.length === 0) return readList(items, place, options);
  return readList(withLabels(recordsOf(items, place, options), labels, place), place, options);
}

/** "matrix" wins over the lists that are named for a measure, unless `--measure` asks for one of those. */
function takeMatrix(
  fields: Fields,
  place: string,
  options: ReaderOptions,
): { matrix: NamedList | null; measures?: Measure[]; findings: Findings } {
  const measures = MEASURES.filter((measure) => fields.hasList(MEASURE_KEYS[measure]));
  const isAskedFor = options.measure !== undefined && measures.includes(options.measure);
  const matrix = isAskedFor ? null : fields.takeList(['matrix']);
  if (matrix || measures.length === 0) return { matrix, findings: {} };
  const choice = chooseMeasure(measures, place, options);
  const chosen = fields.takeList(MEASURE_KEYS[choice.measure].filter((key) => fields.hasList([key])));
  fields.take(...MEASURE_KEYS.time, ...MEASURE_KEYS.distance);
  return { matrix: chosen, measures, findings: choice };
}

/** A routing service's table without its waypoints shows only by its diagonal that it leads to other places. */
function diagonalFindings(rows: unknown[]): Findings {
  const diagonal = rows.map((row, city) => (Array.isArray(row) && row.length === rows.length ? row[city] : 0));
  if (new Set(diagonal.filter((value) => typeof value === 'number' && value > 0)).size < 2) return {};
  return {
    warnings: [
      'The diagonal of the matrix is not zero, and was ignored. Are its sources the same places as its destinations?',
    ],
  };
}
