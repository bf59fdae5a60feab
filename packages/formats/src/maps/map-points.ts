// Turns the points of a map file into a problem, with their fields as columns.

import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import { readRecords } from '../json/records.js';
import type { Problem, Source } from '../problem/problem.js';
import { unusedNames } from '../table/table.js';

/** A point on the globe, as GeoJSON, GPX and KML give it. */
export interface MapPoint {
  readonly fields: Record<string, unknown>;
  /** Longitude, latitude and perhaps an altitude, which is kept but is no part of a distance. */
  readonly position: readonly unknown[];
}

export function readMapPoints(
  points: readonly MapPoint[],
  place: string,
  rowWord: string,
  options: ReaderOptions,
): Problem {
  refuseColumnFlags({ ...options, id: undefined }, place, 'a map file');
  const keys = new Set<string>();
  for (const { fields } of points) for (const key of Object.keys(fields)) keys.add(key);
  const hasAltitude = points.some(({ position }) => position[2] !== undefined);
  const [lon, lat, altitude] = unusedNames([...keys], ['longitude', 'latitude', 'altitude']);
  const records = points.map(({ fields, position }) => {
    const record = { ...fields, [lon]: position[0], [lat]: position[1] };
    if (hasAltitude) record[altitude] = position[2];
    return record;
  });

  const problem = readRecords(records, place, rowWord, { ...options, lon, lat });
  const source = problem.source as Source;
  const coordinateColumns = [...source.coordinateColumns, ...(hasAltitude ? [source.columns.indexOf(altitude)] : [])];
  return { ...problem, source: { ...source, coordinateColumns } };
}
