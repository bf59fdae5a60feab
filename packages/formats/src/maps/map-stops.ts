// Prepares the stops of a route for the writers of map files: each with its position and its fields.

import { degreesOf, idOf, isSpherical } from '@twintour/geometry';
import { type Route, stopsOf } from '../output/route.js';
import { outputRows } from '../output/rows.js';
import { textOf } from '../problem/packed-rows.js';
import { isOnGlobe, labelOf, type Problem } from '../problem/problem.js';
import { unusedNames } from '../table/table.js';
import { plainNumber } from '../text/lines.js';

export type Position = [longitude: number, latitude: number, ...altitude: number[]];

export interface MapStop {
  readonly id: string;
  /** What to call it on the map. It differs from the id where the user's names repeat. */
  readonly label: string;
  readonly position: Position;
  /** The stop's row, without its coordinates. */
  readonly fields: Record<string, unknown>;
}

export function supportsMap(problem: Problem, extension: string): true | string {
  const remedy = problem.cities.matrix
    ? 'Give --stops, or write .csv or .json'
    : 'Give --lat and --lon, or write .csv or .svg';
  return (
    isOnGlobe(problem) ||
    `${problem.name} has no latitudes and longitudes, which a .${extension} file needs. ${remedy}.`
  );
}

export function mapStops(problem: Problem, route: Route): MapStop[] {
  const { cities } = problem;
  const { latitude, longitude } = isSpherical(cities.metric)
    ? degreesOf(cities)
    : { latitude: cities.y, longitude: cities.x };
  const { columns, coordinateColumns, cellsAt } = outputRows(problem);
  const keys = unusedNames(
    [],
    columns.map((name, column) => name || `column_${column + 1}`),
  );
  const kept = [...columns.keys()].filter((column) => !coordinateColumns.includes(column));
  return Array.from(stopsOf(problem, route), (stop) => {
    const { city } = stop;
    const cells = cellsAt(stop);
    const altitude = plainNumber(textOf(cells[coordinateColumns[2]]));
    const east = longitude[city] > 180 ? longitude[city] - 360 : longitude[city];
    return {
      id: idOf(problem, city),
      label: labelOf(problem, city),
      position: Number.isFinite(altitude) ? [east, latitude[city], altitude] : [east, latitude[city]],
      fields: Object.fromEntries(kept.map((column) => [keys[column], cells[column]])),
    };
  });
}

/** The stops in the order of travel, with the first again at the end of a closed route. */
export function stopsTravelled(stops: MapStop[], { closed }: Route): MapStop[] {
  return closed && stops.length > 1 ? [...stops, stops[0]] : stops;
}

/** The same digits without an exponent, which GPX and KML do not allow. */
export function withoutExponent(value: number): string {
  const match = /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(String(value));
  return match ? `${match[1]}0.${'0'.repeat(Number(match[4]) - 1)}${match[2]}${match[3]}` : String(value);
}
