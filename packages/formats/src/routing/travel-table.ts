// Builds a problem from a routing service's table of times and distances. Each service's reader supplies the cells.
import { InputError } from '@twintour/core';
import { citiesOfMatrix } from '@twintour/geometry';
import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import { withRecords } from '../json/matrix.js';
import { isRecord } from '../json/parse-json.js';
import { missingLegFindings } from '../matrix/complete-matrix.js';
import { chooseMeasure, differentEnds } from '../matrix/measures.js';
import { checkCityCount, distanceFault } from '../problem/limits.js';
import { counted, quoted } from '../problem/messages.js';
import { MEASURES, type Measure, newProblem, type Problem, withFindings } from '../problem/problem.js';

export interface TravelTable {
  /** The service's name, for the note. */
  readonly service: string;
  readonly sources: number;
  readonly destinations: number;
  /** The measures that the answer holds, each with its unit. */
  readonly units: Partial<Record<Measure, string>>;
  /** Calls `leg` for each cell. A value of null means that the service found no route. */
  forEachLeg(measure: Measure, leg: (from: number, to: number, value: unknown) => void): void;
}

/** Two snaps of one stop to the road differ by far less than this many degrees. */
const SAME_PLACE_DEGREES = 1e-4;

export function readTravelTable(table: TravelTable, place: string, options: ReaderOptions): Problem {
  const { service, sources: count, destinations, units } = table;
  refuseColumnFlags(options, place, `an answer of ${service}`);
  if (count !== destinations) throw differentEnds(place, `there are ${count} and ${destinations}`);
  if (count === 0) throw new InputError(`${place}: there are no cities, the table is empty.`);
  checkCityCount(count, place, 'matrixCities');
  const measures = MEASURES.filter((measure) => units[measure]);
  const choice = chooseMeasure(measures, place, options);

  const distances = new Float64Array(count * count).fill(Number.NaN);
  table.forEachLeg(choice.measure, (from, to, value) => {
    const distance = value === null ? Infinity : typeof value === 'number' ? value : Number.NaN;
    const isInside = [from, to].every((city) => Number.isInteger(city) && city >= 0 && city < count);
    const fault = isInside ? distanceFault(distance) : 'has no place in the table';
    const isRepeated = !fault && !Number.isNaN(distances[from * count + to]);
    if (fault || isRepeated) {
      const cause = isRepeated
        ? 'comes twice. Give one answer in a file'
        : `${fault}: ${quoted(value)}. Save the answer as it came`;
      throw new InputError(`${place}: the ${choice.measure} from index ${quoted(from)} to ${quoted(to)} ${cause}.`);
    }
    distances[from * count + to] = distance;
  });
  checkDiagonal(distances, count, place);
  for (let city = 0; city < count; city++) distances[city * (count + 1)] = 0;
  let absent = 0;
  for (let index = 0; index < distances.length; index++) {
    if (!Number.isNaN(distances[index])) continue;
    distances[index] = Infinity;
    absent++;
  }

  const cities = citiesOfMatrix(count, distances);
  const notes = [`Took the ${choice.measure}s of ${service}, in ${units[choice.measure]}.`];
  const warnings =
    absent > 0 ? [`The answer lacks ${counted(absent, 'leg')}, which the route avoids. Was it cut short?`] : [];
  return withFindings(newProblem({ cities, notes, warnings, measures }), choice, missingLegFindings(cities));
}

/** From a place to itself there is nothing to travel. One stop may differ, as a service can route round a block. */
function checkDiagonal(distances: Float64Array, count: number, place: string): void {
  let travelled = 0;
  for (let city = 0; city < count; city++) {
    const distance = distances[city * (count + 1)];
    if (distance > 1 && distance < Infinity) travelled++;
  }
  if (travelled >= Math.max(2, count / 2)) throw differentEnds(place, 'the diagonal is not zero');
}

/** A table's rows as lists of equal length. */
export function squareRows(value: unknown, place: string, key: string): unknown[][] {
  if (Array.isArray(value) && value.every((row) => Array.isArray(row) && row.length === value[0].length)) return value;
  throw new InputError(`${place}: "${key}" must be a list of rows of equal length. Save the answer as it came.`);
}

/** A travel table from one list of rows for each measure. `units` names those that the service could give. */
export function tableOfMatrices(
  service: string,
  { durations, distances }: Record<string, unknown>,
  units: Record<Measure, string>,
  place: string,
): TravelTable {
  const rows = {
    time: durations ? squareRows(durations, place, 'durations') : null,
    distance: distances ? squareRows(distances, place, 'distances') : null,
  };
  const any = rows.time ?? rows.distance ?? [];
  return {
    service,
    sources: any.length,
    destinations: any[0]?.length ?? 0,
    units: Object.fromEntries(MEASURES.filter((measure) => rows[measure]).map((measure) => [measure, units[measure]])),
    forEachLeg(measure, leg) {
      for (const [from, row] of (rows[measure] ?? []).entries())
        for (const [to, value] of row.entries()) leg(from, to, value);
    },
  };
}

/** A place that a service reports for a source or a destination. */
export interface Waypoint {
  readonly longitude: unknown;
  readonly latitude: unknown;
  readonly road?: unknown;
}

export function checkSameWaypoints(
  sources: readonly Waypoint[],
  destinations: readonly Waypoint[],
  place: string,
): void {
  if (sources.length === 0 || destinations.length === 0) return;
  if (sources.length !== destinations.length)
    throw differentEnds(place, `there are ${sources.length} and ${destinations.length}`);
  const gap = (a: unknown, b: unknown): number =>
    typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) : 0;
  const other = sources.findIndex(
    ({ longitude, latitude }, index) =>
      gap(longitude, destinations[index].longitude) + gap(latitude, destinations[index].latitude) > SAME_PLACE_DEGREES,
  );
  if (other >= 0) throw differentEnds(place, `number ${other + 1} differs`);
}

/** The problem with a row and a position on the map for each waypoint. */
export function withWaypoints(problem: Problem, waypoints: readonly Waypoint[], place: string): Problem {
  if (waypoints.length === 0) return problem;
  if (waypoints.length !== problem.cities.count) {
    throw new InputError(
      `${place}: there are ${waypoints.length} sources, but the table has ${problem.cities.count} rows.`,
    );
  }
  return withRecords(problem, waypoints, place);
}

/** A field of a JSON value that may not be an object. */
export function fieldOf(value: unknown, key: string): unknown {
  return isRecord(value) ? value[key] : undefined;
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function serviceError(place: string, service: string, status: unknown, message: unknown): InputError {
  const reason = typeof message === 'string' ? ` (${message.replace(/\p{Cc}/gu, ' ').slice(0, 200)})` : '';
  return new InputError(
    `${place}: this is an error from ${service}, ${quoted(status)}${reason}. Correct the request and send it again.`,
  );
}
