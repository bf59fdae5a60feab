// Reads answers of Google's Distance Matrix API, and of computeRouteMatrix in its Routes API.
import type { JsonFormat } from '../json/json-format.js';
import { withRecords } from '../json/matrix.js';
import { differentEnds } from '../matrix/measures.js';
import { quoted } from '../problem/messages.js';
import { textOf } from '../problem/packed-rows.js';
import { MEASURES, type Measure, withFindings } from '../problem/problem.js';
import { fieldOf, listOf, readTravelTable, serviceError, squareRows, type TravelTable } from './travel-table.js';

const GOOGLE_UNITS = { time: 'seconds', distance: 'metres' };

export const GOOGLE_DISTANCE_MATRIX_FORMAT: JsonFormat = {
  name: 'google-distance-matrix',
  detect: (value) =>
    fieldOf(listOf(fieldOf(value, 'rows'))[0], 'elements') !== undefined ||
    fieldOf(value, 'origin_addresses') !== undefined,
  read(value, place, options) {
    const answer = value as Record<string, unknown>;
    if (answer.status !== undefined && answer.status !== 'OK')
      throw serviceError(place, 'Google', answer.status, answer.error_message);
    // The JavaScript client spells the addresses in camel case.
    const [origins, destinations] = ['origin', 'destination'].map((end) =>
      listOf(answer[`${end}_addresses`] ?? answer[`${end}Addresses`]).map(textOf),
    );
    const other =
      origins.length === destinations.length
        ? origins.findIndex((address, index) => address !== destinations[index])
        : -1;
    if (other >= 0) throw differentEnds(place, `${quoted(origins[other])} is not ${quoted(destinations[other])}`);

    const rows = squareRows(
      listOf(answer.rows).map((row) => fieldOf(row, 'elements')),
      place,
      'elements',
    );
    const has = (key: string): boolean =>
      rows.some((row) => row.some((element) => fieldOf(element, key) !== undefined));
    const inTraffic = has('duration_in_traffic');
    const table: TravelTable = {
      service: "Google's Distance Matrix",
      sources: rows.length,
      destinations: rows[0]?.length ?? 0,
      units: {
        time: has('duration') ? `seconds${inTraffic ? ' in traffic' : ''}` : undefined,
        distance: has('distance') ? GOOGLE_UNITS.distance : undefined,
      },
      forEachLeg(measure, leg) {
        for (const [from, row] of rows.entries())
          for (const [to, element] of row.entries()) leg(from, to, valueOfElement(element, measure));
      },
    };
    const problem = readTravelTable(table, place, options);
    return origins.length === rows.length
      ? withRecords(
          problem,
          origins.map((address) => ({ address })),
          place,
        )
      : problem;
  },
};

function valueOfElement(element: unknown, measure: Measure): unknown {
  if ((fieldOf(element, 'status') ?? 'OK') !== 'OK') return null;
  const time = fieldOf(element, 'duration_in_traffic') ?? fieldOf(element, 'duration');
  return fieldOf(measure === 'time' ? time : fieldOf(element, 'distance'), 'value');
}

export const GOOGLE_ROUTES_FORMAT: JsonFormat = {
  name: 'google-routes',
  detect: (value) =>
    listOf(value)
      .slice(0, 2)
      .some(
        (element) =>
          (fieldOf(element, 'originIndex') ??
            fieldOf(element, 'destinationIndex') ??
            fieldOf(fieldOf(element, 'error'), 'status')) !== undefined,
      ),
  read(value, place, options) {
    const elements = listOf(value);
    const error = elements.map((element) => fieldOf(element, 'error')).find(Boolean);
    if (error) throw serviceError(place, 'Google', fieldOf(error, 'status'), fieldOf(error, 'message'));
    const has = (key: string): boolean => elements.some((element) => fieldOf(element, key) !== undefined);
    const keys = { time: has('duration') ? 'duration' : 'staticDuration', distance: 'distanceMeters' };
    // Protocol buffers leave out a field whose value is 0.
    const indexOf = (element: unknown, key: string): number => (fieldOf(element, key) ?? 0) as number;
    const countOf = (key: string): number => new Set(elements.map((element) => indexOf(element, key))).size;
    const table: TravelTable = {
      service: "Google's Routes",
      sources: countOf('originIndex'),
      destinations: countOf('destinationIndex'),
      units: Object.fromEntries(
        MEASURES.filter((measure) => has(keys[measure])).map((measure) => [measure, GOOGLE_UNITS[measure]]),
      ),
      forEachLeg(measure, leg) {
        for (const element of elements) {
          leg(
            indexOf(element, 'originIndex'),
            indexOf(element, 'destinationIndex'),
            routeValue(element, keys[measure]),
          );
        }
      },
    };
    const problem = readTravelTable(table, place, options);
    const isAmbiguous =
      !has('condition') &&
      elements.some(
        (element) =>
          indexOf(element, 'originIndex') !== indexOf(element, 'destinationIndex') && routeValue(element, '') === null,
      );
    const warnings = isAmbiguous
      ? [
          'Elements with neither a time nor a distance were taken as missing legs. Add "condition" to the field mask to be sure.',
        ]
      : [];
    return withFindings(problem, { warnings });
  },
};

/** The element's value under `key`, in which a duration is text such as "160s". Null if there is no route. */
function routeValue(element: unknown, key: string): unknown {
  const condition = fieldOf(element, 'condition');
  const hasValue = ['duration', 'staticDuration', 'distanceMeters'].some((any) => fieldOf(element, any) !== undefined);
  const exists = condition === undefined ? hasValue : condition === 'ROUTE_EXISTS';
  if (!exists || fieldOf(fieldOf(element, 'status'), 'code')) return null;
  const value = fieldOf(element, key) ?? 0;
  return typeof value === 'string' && /^[\d.]+s$/.test(value) ? Number(value.slice(0, -1)) : value;
}
