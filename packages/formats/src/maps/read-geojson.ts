// Reads the Point and MultiPoint features of GeoJSON.
import { InputError } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import { Fields } from '../json/fields.js';
import type { JsonFormat } from '../json/json-format.js';
import { isRecord } from '../json/parse-json.js';
import { checkCityCount } from '../problem/limits.js';
import { counted, quoted } from '../problem/messages.js';
import { textOf } from '../problem/packed-rows.js';
import { type Problem, withFindings } from '../problem/problem.js';
import { unusedNames } from '../table/table.js';
import { type MapPoint, readMapPoints } from './map-points.js';

const TYPES = /^(?:Feature(?:Collection)?|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;

const OWN_KEYS = ['type', 'features', 'geometry', 'geometries', 'coordinates', 'properties', 'id', 'crs', 'bbox'];

export const GEOJSON_FORMAT: JsonFormat = {
  name: 'geojson',
  detect: (value) => (Array.isArray(value) ? isGeoJson(value[0]) && 'geometry' in value[0] : isGeoJson(value)),
  read(value, place, options) {
    const root = isRecord(value) ? value : { type: 'FeatureCollection', features: value };
    const fields = new Fields(root, place);
    fields.take(...OWN_KEYS);
    return fields.finish(readGeoJson(root, place, options));
  },
};

function isGeoJson(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && typeof value.type === 'string' && TYPES.test(value.type);
}

function readGeoJson(root: Record<string, unknown>, place: string, options: ReaderOptions): Problem {
  checkReferenceSystem(root, place);
  const features = root.type === 'FeatureCollection' ? root.features : [root];
  if (!Array.isArray(features)) throw new InputError(`${place}: a FeatureCollection must have a list of "features".`);
  const points: MapPoint[] = [];
  let [lines, areas] = [0, 0];
  for (const [index, item] of features.entries()) {
    const feature: Record<string, unknown> = isRecord(item) && 'geometry' in item ? item : { geometry: item };
    const positions = positionsOf(feature.geometry, `${place} feature ${index + 1}`);
    const fields = fieldsOf(feature);
    for (const position of positions) checkCityCount(points.push({ fields, position }), place);
    if (positions.length > 0) continue;
    if (/LineString/.test(String((feature.geometry as { type: string }).type))) lines++;
    else areas++;
  }
  if (points.length === 0) throw new InputError(`${place}: there are no points. Cities must be Point features.`);
  return withFindings(readMapPoints(points, place, 'point', options), {
    notes: lines > 0 ? [`Skipped ${counted(lines, 'line')}.`] : [],
    warnings:
      areas > 0
        ? [`Skipped ${counted(areas, 'feature')} without a point, such as a polygon. Give each stop a Point.`]
        : [],
  });
}

/** The feature's own id is the field "id". A property of that name which differs is kept beside it. */
function fieldsOf({ id, properties }: Record<string, unknown>): Record<string, unknown> {
  const fields = isRecord(properties) ? properties : {};
  if (id === undefined || id === null) return fields;
  const { id: shadowed = id, ...others } = fields;
  if (textOf(shadowed) === textOf(id)) return { id, ...others };
  return { id, [unusedNames(Object.keys(fields), ['id'])[0]]: shadowed, ...others };
}

function positionsOf(geometry: unknown, place: string, nested = false): unknown[][] {
  if (!isGeoJson(geometry)) throw new InputError(`${place}: there is no geometry. Give it a Point, or remove it.`);
  const { type, coordinates, geometries } = geometry;
  if (type === 'GeometryCollection' && Array.isArray(geometries) && !nested) {
    return geometries.flatMap((part) => positionsOf(part, place, true));
  }
  if (type !== 'Point' && type !== 'MultiPoint') return [];
  const positions = type === 'Point' ? [coordinates] : coordinates;
  const isPosition = (position: unknown): boolean =>
    Array.isArray(position) && !position.some((part) => part instanceof Object);
  if (Array.isArray(positions) && positions.every(isPosition)) return positions;
  throw new InputError(`${place}: the coordinates of a point must be [longitude, latitude].`);
}

/** Files older than RFC 7946 may declare projected coordinates, which would be misread as degrees. */
function checkReferenceSystem({ crs }: Record<string, unknown>, place: string): void {
  const name = isRecord(crs) && isRecord(crs.properties) ? crs.properties.name : undefined;
  if (typeof name !== 'string' || /CRS:?84|\b(?:4326|4258|4269|4283|4979)$/.test(name)) return;
  throw new InputError(
    `${place}: the coordinates are in ${quoted(name)}. Export them as WGS 84, or as CSV with x and y.`,
  );
}
