// Writes GeoJSON (RFC 7946): a point for each stop in visiting order, then the route as a line.

import type { Route } from '../output/route.js';
import type { OutputWriter } from '../output/writer.js';
import type { Problem } from '../problem/problem.js';
import { mapStops, type Position, stopsTravelled, supportsMap } from './map-stops.js';

export const GEOJSON_OUTPUT: OutputWriter<'geojson'> = {
  name: 'geojson',
  contentType: 'application/geo+json',
  supports: (problem) => supportsMap(problem, 'geojson'),
  write: renderGeoJson,
};

function renderGeoJson(problem: Problem, route: Route): string {
  const stops = mapStops(problem, route);
  const features: object[] = stops.map(({ id, position, fields }) => ({
    type: 'Feature',
    id,
    properties: fields,
    geometry: { type: 'Point', coordinates: position },
  }));
  if (stops.length > 1) {
    const lines = cutAtAntimeridian(stopsTravelled(stops, route).map(({ position: [east, north] }) => [east, north]));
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
