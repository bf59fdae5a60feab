// Reads a VROOM request for one vehicle. The cities are the vehicle's start, its jobs and its end.

import { InputError } from '@twintour/core';
import type { Ends } from '@twintour/geometry';
import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import type { JsonFormat } from '../json/json-format.js';
import { withRecords } from '../json/matrix.js';
import { isRecord } from '../json/parse-json.js';
import { readRecords } from '../json/records.js';
import { ignoredConstraints } from '../problem/constraints.js';
import { checkCityCount } from '../problem/limits.js';
import { counted, quoted } from '../problem/messages.js';
import { textOf } from '../problem/packed-rows.js';
import { type Problem, withFindings } from '../problem/problem.js';
import { fieldOf, listOf, readTravelTable, type TravelTable, tableOfMatrices } from './travel-table.js';

interface VroomStop {
  /** What a message calls it. */
  readonly title: string;
  readonly id: unknown;
  readonly description?: unknown;
  readonly location: unknown;
  /** Its row of the matrix. */
  readonly index: unknown;
}

/** Keys that do not change which order is best. Any other is a constraint that the route ignores. */
const HARMLESS_KEYS =
  /^(?:id|description|profile|type|speed_factor|(?:location|start|end)(?:_index)?|index|service|setup)$/;

export const VROOM_FORMAT: JsonFormat = {
  name: 'vroom',
  detect: (value) =>
    Array.isArray(fieldOf(value, 'vehicles')) && Array.isArray(fieldOf(value, 'jobs') ?? fieldOf(value, 'shipments')),
  read(value, place, options) {
    const request = value as Record<string, unknown>;
    refuseColumnFlags(options, place, 'a VROOM request');
    const vehicle = onlyVehicle(request, place);
    const jobs = listOf(request.jobs);
    if (jobs.length === 0) throw new InputError(`${place}: there are no cities, "jobs" is empty.`);
    const matrices = matricesOf(request, vehicle, place);
    const { stops, ends } = stopsAndEnds(vehicle, jobs, matrices !== null);
    const records = stops.map((stop) => recordOfStop(stop, place, matrices === null));
    const problem = matrices
      ? withRecords(readRows(matrices, stops, place, options), records, place)
      : readLocations(records, place);
    const keys = new Set([vehicle, ...jobs].flatMap((item) => (isRecord(item) ? Object.keys(item) : [])));
    const notes = keys.has('service') || keys.has('setup') ? ['The length leaves out service and setup times.'] : [];
    return withFindings(
      { ...problem, ends },
      { notes },
      ignoredConstraints([...keys].filter((key) => !HARMLESS_KEYS.test(key))),
    );
  },
};

function onlyVehicle({ vehicles, shipments }: Record<string, unknown>, place: string): Record<string, unknown> {
  const [vehicle, ...others] = listOf(vehicles);
  if (!isRecord(vehicle) || others.length > 0) {
    throw new InputError(
      `${place}: the request has ${counted(listOf(vehicles).length, 'vehicle')}, but twintour plans the route of one. Give each vehicle its own request.`,
    );
  }
  if (listOf(shipments).length === 0) return vehicle;
  throw new InputError(
    `${place}: "shipments" need a pickup before its delivery, which twintour cannot keep. Give the stops as "jobs".`,
  );
}

/** The matrices of the vehicle's profile, or null if the request has none. "matrix" is the older spelling. */
function matricesOf(
  { matrix, matrices }: Record<string, unknown>,
  { profile = 'car' }: Record<string, unknown>,
  place: string,
): Record<string, unknown> | null {
  if (!matrices) return matrix ? { durations: matrix } : null;
  const own = fieldOf(matrices, textOf(profile));
  if (isRecord(own)) return own;
  throw new InputError(`${place}: "matrices" has nothing for the vehicle's profile ${quoted(profile)}.`);
}

/** A vehicle without a start or an end begins or stops at whichever job suits the route. */
function stopsAndEnds(
  vehicle: Record<string, unknown>,
  jobs: unknown[],
  hasMatrix: boolean,
): { stops: VroomStop[]; ends: Ends } {
  const [start, end] = ['start', 'end'].map((id): VroomStop[] => {
    const stop = { title: `the vehicle's ${id}`, id, location: vehicle[id], index: vehicle[`${id}_index`] };
    return (stop.location ?? stop.index ?? null) === null ? [] : [stop];
  });
  const whereIs = ([stop]: VroomStop[]): string => textOf(hasMatrix ? stop?.index : stop?.location);
  const closed = start.length > 0 && end.length > 0 && whereIs(start) === whereIs(end);
  const visits = jobs.map((job, number) => ({
    title: `job ${number + 1}`,
    id: fieldOf(job, 'id'),
    description: fieldOf(job, 'description'),
    location: fieldOf(job, 'location'),
    index: fieldOf(job, 'location_index') ?? fieldOf(job, 'index'),
  }));
  const stops = [...start, ...visits, ...(closed ? [] : end)];
  return {
    stops,
    ends: { closed, start: start.length > 0 ? 0 : null, end: closed || end.length === 0 ? null : stops.length - 1 },
  };
}

function recordOfStop(
  { title, id, description, location }: VroomStop,
  place: string,
  needsLocation: boolean,
): Record<string, unknown> {
  const record = description === undefined ? { id } : { id, description };
  if (Array.isArray(location)) return { ...record, longitude: location[0], latitude: location[1] };
  if (!needsLocation) return record;
  throw new InputError(`${place}: ${title} has no location. Give [longitude, latitude], or an index and a matrix.`);
}

function readLocations(records: Record<string, unknown>[], place: string): Problem {
  checkCityCount(records.length, place);
  const problem = readRecords(records, place, 'stop', { lon: 'longitude', lat: 'latitude', id: 'id' });
  return { ...problem, notes: ['The request has no matrix, so the distances are great circles, not roads.'] };
}

/** Only the rows that the vehicle and its jobs use become cities. Like VROOM, it prefers "costs" where they are given. */
function readRows(
  matrices: Record<string, unknown>,
  stops: readonly VroomStop[],
  place: string,
  options: ReaderOptions,
): Problem {
  checkCityCount(stops.length, place, 'matrixCities');
  const byCost = matrices.costs !== undefined && !options.measure;
  const units = { time: byCost ? 'the units of "costs"' : 'seconds', distance: 'metres' };
  const table = tableOfMatrices('the VROOM request', byCost ? { durations: matrices.costs } : matrices, units, place);
  const stopsAt = new Map<unknown, number[]>();
  for (const [stop, { title, index }] of stops.entries()) {
    if (
      !Number.isInteger(index) ||
      (index as number) < 0 ||
      (index as number) >= Math.min(table.sources, table.destinations)
    ) {
      throw new InputError(
        `${place}: ${title} needs an index from 0 to ${table.sources - 1} into the matrix, but has ${index === undefined ? 'none' : quoted(index)}.`,
      );
    }
    stopsAt.set(index, [...(stopsAt.get(index) ?? []), stop]);
  }
  const used: TravelTable = {
    ...table,
    sources: stops.length,
    destinations: stops.length,
    forEachLeg: (measure, leg) =>
      table.forEachLeg(measure, (from, to, value) => {
        for (const a of stopsAt.get(from) ?? [])
          for (const b of stopsAt.get(to) ?? []) leg(a, b, from === to ? 0 : value);
      }),
  };
  const unused = table.sources - stopsAt.size;
  const notes = unused > 0 ? [`Left out ${counted(unused, 'row')} of the matrix that no job uses.`] : [];
  return withFindings(readTravelTable(used, place, options), { notes });
}
