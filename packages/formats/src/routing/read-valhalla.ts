// Reads an answer of Valhalla's matrix service, in its verbose or its concise form.
import type { JsonFormat } from '../json/json-format.js';
import { isRecord } from '../json/parse-json.js';
import { textOf } from '../problem/packed-rows.js';
import { MEASURES, type Measure } from '../problem/problem.js';
import {
  checkSameWaypoints,
  fieldOf,
  listOf,
  readTravelTable,
  serviceError,
  type TravelTable,
  tableOfMatrices,
  type Waypoint,
  withWaypoints,
} from './travel-table.js';

export const VALHALLA_FORMAT: JsonFormat = {
  name: 'valhalla',
  detect: (value) =>
    Boolean(fieldOf(value, 'sources_to_targets') ?? (fieldOf(value, 'error_code') && fieldOf(value, 'status_code'))),
  read(value, place, options) {
    const answer = value as Record<string, unknown>;
    const cells = answer.sources_to_targets;
    if (!cells) throw serviceError(place, 'Valhalla', answer.error_code, answer.error);
    const sources = locationsOf(answer.sources);
    checkSameWaypoints(sources, locationsOf(answer.targets), place);
    const units = { time: 'seconds', distance: /^mi/.test(textOf(answer.units)) ? 'miles' : 'kilometres' };
    const table = isRecord(cells)
      ? tableOfMatrices('Valhalla', cells, units, place)
      : verboseTable(listOf(cells), units);
    return withWaypoints(readTravelTable(table, place, options), sources, place);
  },
};

/** Older versions wrap the locations in one more list. */
function locationsOf(locations: unknown): Waypoint[] {
  return listOf(locations)
    .flat()
    .map((location) => ({ longitude: fieldOf(location, 'lon'), latitude: fieldOf(location, 'lat') }));
}

/** Each cell names its own ends. One that does not is placed by its position in the rows. */
function verboseTable(rows: unknown[], units: Record<Measure, string>): TravelTable {
  const cells = rows.flatMap((row, from) =>
    (Array.isArray(row) ? row : [row]).map((cell, to) => ({
      from: (fieldOf(cell, 'from_index') ?? from) as number,
      to: (fieldOf(cell, 'to_index') ?? to) as number,
      cell,
    })),
  );
  const offered = MEASURES.filter((measure) => cells.some(({ cell }) => fieldOf(cell, measure) !== undefined));
  return {
    service: 'Valhalla',
    sources: new Set(cells.map(({ from }) => from)).size,
    destinations: new Set(cells.map(({ to }) => to)).size,
    units: Object.fromEntries(offered.map((measure) => [measure, units[measure]])),
    forEachLeg(measure, leg) {
      for (const { from, to, cell } of cells) leg(from, to, fieldOf(cell, measure) ?? null);
    },
  };
}
