// Reads an answer of OSRM's table service. Mapbox and openrouteservice answer in the same form.
import { Fields } from '../json/fields.js';
import type { JsonFormat } from '../json/json-format.js';
import { withLabels } from '../json/labels.js';
import { counted } from '../problem/messages.js';
import { withFindings } from '../problem/problem.js';
import {
  checkSameWaypoints,
  fieldOf,
  listOf,
  readTravelTable,
  serviceError,
  tableOfMatrices,
  type Waypoint,
  withWaypoints,
} from './travel-table.js';

export const OSRM_FORMAT: JsonFormat = {
  name: 'osrm',
  detect(value) {
    const hasTable = Boolean(fieldOf(value, 'durations') ?? fieldOf(value, 'distances'));
    const isError = typeof fieldOf(value, 'code') === 'string' && typeof fieldOf(value, 'message') === 'string';
    return hasTable
      ? waypointsOf(value, 'sources').length + waypointsOf(value, 'destinations').length > 0
      : isError && Object.keys(value as object).length === 2;
  },
  read(value, place, options) {
    const answer = value as Record<string, unknown>;
    if (answer.code !== undefined && answer.code !== 'Ok')
      throw serviceError(place, 'OSRM', answer.code, answer.message);
    const sources = waypointsOf(answer, 'sources');
    checkSameWaypoints(sources, waypointsOf(answer, 'destinations'), place);
    const asked = fieldOf(fieldOf(answer.metadata, 'query'), 'units');
    const units = { time: 'seconds', distance: asked === 'km' || asked === 'mi' ? asked : 'metres' };
    const problem = readTravelTable(tableOfMatrices('OSRM', answer, units, place), place, options);
    const estimates = listOf(answer.fallback_speed_cells).length;
    const warnings =
      estimates > 0
        ? [
            `OSRM found no road for ${counted(estimates, 'leg')}, and gave straight-line estimates that the route may use.`,
          ]
        : [];
    const fields = new Fields(answer, place);
    fields.take('code', 'durations', 'distances', 'sources', 'destinations', 'fallback_speed_cells', 'metadata');
    const labels = fields.takeLabels([]);
    const described =
      sources.length > 0
        ? withLabels(
            sources.map((source) => ({ ...source })),
            labels,
            place,
          )
        : [];
    return fields.finish(withFindings(withWaypoints(problem, described as unknown as Waypoint[], place), { warnings }));
  },
};

/** A waypoint's `name` is that of the nearest road, so it is kept as a column but does not become an id. */
function waypointsOf(answer: unknown, key: string): Waypoint[] {
  const waypoints = listOf(fieldOf(answer, key));
  if (!waypoints.some((waypoint) => Array.isArray(fieldOf(waypoint, 'location')))) return [];
  return waypoints.map((waypoint) => {
    const [longitude, latitude] = listOf(fieldOf(waypoint, 'location'));
    const road = fieldOf(waypoint, 'name');
    return road ? { road, longitude, latitude } : { longitude, latitude };
  });
}
