import { InputError } from '@twintour/core';
import { isGeoJson, readGeoJson } from '../maps/read-geojson.js';
import { withMetric } from '../metric.js';
import type { Problem } from '../problem.js';
import { checkReadOptions, type ReadOptions } from '../read/options.js';
import { Fields } from './fields.js';
import { withLabels } from './labels.js';
import { readJsonMatrix, withRecords } from './matrix.js';
import { isRecord } from './parse-json.js';
import { holdsDistances, readList, recordsOf, recordsUnder } from './points.js';

const MATRIX_KEYS = ['matrix', 'distances', 'durations', 'distance_matrix', 'distanceMatrix'];
const POINT_KEYS = ['points', 'cities', 'stops', 'nodes', 'locations', 'coordinates', 'data'];
const GEOJSON_KEYS = ['type', 'features', 'geometry', 'geometries', 'coordinates', 'properties', 'id', 'crs', 'bbox'];

/** Pairs, triples or objects; `{ points, ids }` or `{ matrix, ids }`; or GeoJSON. */
export function problemOfPoints(points: unknown, given?: ReadOptions): Problem {
  const options = checkReadOptions(given);
  const read = readJsonValue(points, 'points', { format: 'json', ...options });
  const problem = { ...read, name: read.name || 'points' };
  return options.metric ? withMetric(problem, options.metric) : problem;
}

export function readJsonValue(value: unknown, place: string, options: ReadOptions): Problem {
  if (Array.isArray(value) && isGeoJson(value[0]) && 'geometry' in value[0]) {
    return readGeoJson({ type: 'FeatureCollection', features: value }, place, options);
  }
  if (options.format === 'geojson' && !isGeoJson(value)) {
    throw new InputError(`${place}: this is not GeoJSON. Leave out --format.`);
  }
  if (Array.isArray(value)) return readList(value, place, options);
  if (!isRecord(value)) throw new InputError(`${place}: expected a list of points, such as [[0, 0], [3, 4]].`);

  const fields = new Fields(value, place);
  if (isGeoJson(value)) fields.take(...GEOJSON_KEYS);
  const problem = isGeoJson(value) ? readGeoJson(value, place, options) : readFields(fields, place, options);
  const name = fields.takeName();
  return { ...problem, name, notes: [...problem.notes, ...fields.notesOnTheRest()] };
}

/** A matrix gives the distances. Points and labels beside it describe its cities. */
function readFields(fields: Fields, place: string, options: ReadOptions): Problem {
  const labels = fields.takeLabels(POINT_KEYS);
  const matrix = fields.takeList(MATRIX_KEYS);
  const listed = fields.takeList(POINT_KEYS);
  const points = listed && !matrix && holdsDistances(listed.items, options) ? null : listed;
  const distances = matrix ?? (points ? null : listed);
  const columns = Array.isArray(points?.items[0]) ? fields.takeList(['columns']) : null;
  const items = points && columns ? recordsUnder(columns.items, points.items, place) : points?.items;

  if (distances) {
    const problem = readJsonMatrix(distances.items, place, options);
    const { count } = problem.cities;
    const records = items ? recordsOf(items, place, { format: 'json' }) : Array.from({ length: count }, () => ({}));
    if (records.length !== count) {
      const cause = `"${distances.key}" has ${count} rows, but "${points?.key}" has ${records.length}`;
      throw new InputError(`${place}: ${cause}. Give one for each city.`);
    }
    const notes = points ? [`Took the distances from "${distances.key}", not from "${points.key}".`] : [];
    return withRecords({ ...problem, notes: [...problem.notes, ...notes] }, withLabels(records, labels, place), place);
  }
  if (!items) {
    throw new InputError(
      `${place}: there are no cities. Give a list of points, or an object with "points" or "matrix".`,
    );
  }
  if (labels.length === 0) return readList(items, place, options);
  return readList(withLabels(recordsOf(items, place, options), labels, place), place, options);
}
