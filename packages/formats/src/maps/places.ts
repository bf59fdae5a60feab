import { tableOfRecords } from '../json/records.js';
import type { Problem, Source } from '../problem.js';
import { type ReadOptions, refuseColumnFlags } from '../read/options.js';
import { readPoints } from '../table/read-points.js';
import { freeNames } from '../table/table.js';

/** A point on the globe, as GeoJSON and GPX give it. */
export interface Place {
  readonly fields: Record<string, unknown>;
  /** Longitude, latitude and perhaps an altitude, which is kept but is no part of a distance. */
  readonly position: readonly unknown[];
}

export function readPlaces(places: readonly Place[], place: string, rowWord: string, options: ReadOptions): Problem {
  refuseColumnFlags({ ...options, id: undefined }, place, 'a map file');
  const keys = new Set<string>();
  for (const { fields } of places) for (const key of Object.keys(fields)) keys.add(key);
  const hasAltitude = places.some(({ position }) => position[2] !== undefined);
  const [lon, lat, altitude] = freeNames([...keys], ['longitude', 'latitude', 'altitude']);
  const records = places.map(({ fields, position }) => {
    const record = { ...fields, [lon]: position[0], [lat]: position[1] };
    if (hasAltitude) record[altitude] = position[2];
    return record;
  });

  const table = tableOfRecords(place, rowWord, records);
  const { header } = table;
  const problem = readPoints(
    table,
    { header, afterLine: 0, titleRows: 0, rows: table.sample },
    { ...options, lon, lat },
  );
  const source = problem.source as Source;
  const coordinateColumns = [...source.coordinateColumns, ...(hasAltitude ? [header.indexOf(altitude)] : [])];
  return { ...problem, source: { ...source, coordinateColumns } };
}
