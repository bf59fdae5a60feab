import { degreesOf, idOf, isSpherical } from '@twintour/geometry';
import { GPX_FIELDS } from '../maps/read-gpx.js';
import type { Problem } from '../problem.js';
import { plainNumber } from '../read/lines.js';
import { textOf } from '../table/packed-rows.js';
import { freeNames } from '../table/table.js';
import { type Route, stopsOf } from './route.js';
import { outputRows } from './rows.js';
import { escapeXml } from './xml.js';

type Position = [longitude: number, latitude: number, ...altitude: number[]];

interface MapStop {
  readonly id: string;
  readonly position: Position;
  /** The stop's row, without its coordinates. */
  readonly fields: Record<string, unknown>;
}

export function isOnGlobe({ cities, source }: Problem): boolean {
  return isSpherical(cities.metric) || source?.geographic === true;
}

/** RFC 7946: a point for each stop in visiting order, then the route as a line. */
export function renderGeoJson(problem: Problem, route: Route): string {
  const stops = mapStops(problem, route);
  const features: object[] = stops.map(({ id, position, fields }) => ({
    type: 'Feature',
    id,
    properties: fields,
    geometry: { type: 'Point', coordinates: position },
  }));
  if (stops.length > 1) {
    const lines = cutAtAntimeridian(travelled(stops, route).map(({ position: [east, north] }) => [east, north]));
    const { length, unit, closed } = route;
    features.push({
      type: 'Feature',
      properties: { name: problem.name, length, unit, closed },
      geometry:
        lines.length > 1
          ? { type: 'MultiLineString', coordinates: lines }
          : { type: 'LineString', coordinates: lines[0] },
    });
  }
  return `{"type":"FeatureCollection","features":[\n${features.map((feature) => JSON.stringify(feature)).join(',\n')}\n]}\n`;
}

/** GPX 1.1: a waypoint for each stop in visiting order, then the route through them. Other columns go in `desc`. */
export function renderGpx(problem: Problem, route: Route): string {
  const stops = mapStops(problem, route);
  const element = (tag: string, text: string): string => (text ? `<${tag}>${escapeXml(text)}</${tag}>` : '');
  const point = (tag: string, { id, position: [longitude, latitude, altitude], fields }: MapStop): string => {
    const others = Object.entries(fields).filter(([key, cell]) => !GPX_FIELDS.includes(key) && textOf(cell) !== '');
    const ownName = textOf(fields.name) === id ? [] : [textOf(fields.name)].filter(Boolean);
    const desc = [...ownName, ...others.map(([key, cell]) => `${key}: ${textOf(cell)}`)].join('; ');
    const time = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.test(textOf(fields.time)) ? fields.time : null;
    const details: Record<string, unknown> = { desc, ...fields, time, name: id };
    const children = (tag === 'wpt' ? GPX_FIELDS : ['name']).map((field) => element(field, textOf(details[field])));
    const place = `lat="${decimal(latitude)}" lon="${decimal(longitude === 180 ? -180 : longitude)}"`;
    return `<${tag} ${place}>${altitude === undefined ? '' : element('ele', decimal(altitude))}${children.join('')}</${tag}>`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="twintour" xmlns="http://www.topografix.com/GPX/1/1">',
    ...stops.map((stop) => point('wpt', stop)),
    `<rte>${element('name', problem.name)}`,
    ...travelled(stops, route).map((stop) => point('rtept', stop)),
    '</rte>',
    '</gpx>\n',
  ].join('\n');
}

function mapStops(problem: Problem, route: Route): MapStop[] {
  const { cities } = problem;
  const { latitude, longitude } = isSpherical(cities.metric)
    ? degreesOf(cities)
    : { latitude: cities.y, longitude: cities.x };
  const { columns, coordinateColumns, cellsAt } = outputRows(problem);
  const keys = freeNames(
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
      position: Number.isFinite(altitude) ? [east, latitude[city], altitude] : [east, latitude[city]],
      fields: Object.fromEntries(kept.map((column) => [keys[column], cells[column]])),
    };
  });
}

function travelled(stops: MapStop[], { closed }: Route): MapStop[] {
  return closed && stops.length > 1 ? [...stops, stops[0]] : stops;
}

/** Map tools draw a leg across longitude 180 the long way round, unless it is cut there. */
function cutAtAntimeridian(positions: Position[]): Position[][] {
  const lines = [[positions[0]]];
  for (let index = 1; index < positions.length; index++) {
    const [[fromEast, fromNorth], [toEast, toNorth]] = [positions[index - 1], positions[index]];
    if (Math.abs(toEast - fromEast) > 180) {
      const edge = 180 * Math.sign(fromEast);
      const share = (edge - fromEast) / (toEast + 2 * edge - fromEast) || 0;
      const north = fromNorth + share * (toNorth - fromNorth);
      lines[lines.length - 1].push([edge, north]);
      lines.push([[-edge, north]]);
    }
    lines[lines.length - 1].push(positions[index]);
  }
  return lines;
}

/** The same digits without an exponent, which GPX does not allow. */
function decimal(value: number): string {
  const match = /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(String(value));
  return match ? `${match[1]}0.${'0'.repeat(Number(match[4]) - 1)}${match[2]}${match[3]}` : String(value);
}
