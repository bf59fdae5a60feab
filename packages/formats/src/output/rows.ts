// Builds the rows of a tabular output: the user's own columns, then those of the route.

import { hasCoordinates, idOf } from '@twintour/geometry';
import { type Cell, rowAt } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { unusedNames } from '../table/table.js';
import type { Stop } from './route.js';

/** Numbers the cities where the input has no distinct ids, so that each row of the output can be told. */
const CITY_NUMBER_COLUMN = 'city_number';

/** The user's columns, followed by the route's. */
export interface OutputRows {
  readonly columns: readonly string[];
  readonly idColumn: number;
  readonly coordinateColumns: readonly number[];
  cellsAt(stop: Stop): Cell[];
}

export function outputRows(problem: Problem): OutputRows {
  const { columns, idColumn, coordinateColumns, cellsOf } = inputRows(problem);
  const numbered = idColumn === null;
  const added = [...(numbered ? [CITY_NUMBER_COLUMN] : []), 'order', 'leg_to_next', 'running_distance'];
  return {
    columns: [...columns, ...unusedNames(columns, added)],
    idColumn: idColumn ?? columns.length,
    coordinateColumns,
    cellsAt: ({ city, order, leg, distance }) => {
      const own = cellsOf(city);
      return [
        ...columns.map((_, column) => own[column] ?? null),
        ...(numbered ? [city + 1] : []),
        order,
        leg,
        distance,
      ];
    },
  };
}

interface InputRows extends Pick<OutputRows, 'columns' | 'coordinateColumns'> {
  readonly idColumn: number | null;
  cellsOf(city: number): Cell[];
}

/** The rows as they were read, or ids and coordinates where the input had no rows. */
export function inputRows(problem: Problem): InputRows {
  const { source, cities, ids } = problem;
  if (source) return { ...source, idColumn: ids ? source.idColumn : null, cellsOf: (city) => rowAt(source.rows, city) };
  const axes = hasCoordinates(cities) ? [cities.x, cities.y, ...(cities.z ? [cities.z] : [])] : [];
  const names = { haversine: ['longitude', 'latitude'], GEOM: ['latitude', 'longitude'] }[cities.metric as string];
  return {
    columns: ['id', ...(names ?? ['x', 'y', 'z']).slice(0, axes.length)],
    idColumn: 0,
    coordinateColumns: axes.map((_, axis) => axis + 1),
    cellsOf: (city) => [idOf(problem, city), ...axes.map((values) => values[city])],
  };
}
