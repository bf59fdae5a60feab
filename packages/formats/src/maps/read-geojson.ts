import { InputError } from '@twintour/core';
import { isRecord } from '../json/parse-json.js';
import { checkCityCount, type Problem, quoted } from '../problem.js';
import type { ReadOptions } from '../read/options.js';
import { textOf } from '../table/packed-rows.js';
import { freeNames } from '../table/table.js';
import { type Place, readPlaces } from './places.js';

const TYPES = /^(?:Feature(?:Collection)?|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;

export function isGeoJson(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && typeof value.type === 'string' && TYPES.test(value.type);
}

/** Every Point, and every point of a MultiPoint, is a city. */
export function readGeoJson(root: Record<string, unknown>, place: string, options: ReadOptions): Problem {
  checkReferenceSystem(root, place);
  const features = root.type === 'FeatureCollection' ? root.features : [root];
  if (!Array.isArray(features)) throw new InputError(`${place}: a FeatureCollection must have a list of "features".`);
  const places: Place[] = [];
  let passedOver = 0;
  for (const [index, item] of features.entries()) {
    const feature: Record<string, unknown> = isRecord(item) && 'geometry' in item ? item : { geometry: item };
    const positions = positionsOf(feature.geometry, `${place} feature ${index + 1}`);
    const fields = fieldsOf(feature);
    for (const position of positions) checkCityCount(places.push({ fields, position }), place);
    if (positions.length === 0) passedOver++;
  }
  if (places.length === 0) throw new InputError(`${place}: there are no points. Cities must be Point features.`);
  const problem = readPlaces(places, place, 'point', options);
  if (passedOver === 0) return problem;
  const note = `Passed over ${passedOver === 1 ? 'a feature that is' : `${passedOver} features that are`} no point.`;
  return { ...problem, notes: [...problem.notes, note] };
}

/** The feature's own id is the field "id". A property of that name which differs is kept beside it. */
function fieldsOf({ id, properties }: Record<string, unknown>): Record<string, unknown> {
  const fields = isRecord(properties) ? properties : {};
  if (id === undefined || id === null) return fields;
  const { id: shadowed = id, ...others } = fields;
  if (textOf(shadowed) === textOf(id)) return { id, ...others };
  return { id, [freeNames(Object.keys(fields), ['id'])[0]]: shadowed, ...others };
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
