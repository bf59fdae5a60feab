// Pairs a matrix with the table of its stops, so that the output has the user's rows and can be drawn on a map.

import { InputError } from '@twintour/core';
import {
  type Cities,
  citiesAt,
  citiesOfMatrix,
  degreesOf,
  type Ends,
  hasCoordinates,
  isSpherical,
} from '@twintour/geometry';
import type { ReaderOptions } from '../input/options.js';
import { inputRows } from '../output/rows.js';
import { withIds } from '../problem/ids.js';
import { checkCityCount } from '../problem/limits.js';
import { counted, listed, quoted } from '../problem/messages.js';
import { RowPacker } from '../problem/packed-rows.js';
import { type Findings, labelOf, newProblem, type Problem, withFindings } from '../problem/problem.js';
import { columnsNamedAs } from '../table/column-names.js';
import { flaggedColumns } from '../table/columns.js';
import { pairColumns } from '../table/coordinate-pairs.js';
import { namedHeading, numericColumns, unnamedHeading } from '../table/heading.js';
import { isNumeric } from '../table/numbers.js';
import { isEmpty, type Table, trimmed } from '../table/table.js';
import { foldedLabel } from './matrix-shape.js';

/** A stop is taken to be another one if a routing service puts it farther than this from its row of the table. */
const MAX_SNAP_DEGREES = 0.01;

/** The matrix's distances with the table's ids, rows and coordinates. The cities come in the order of the table. */
export function withStops(matrix: Problem, stops: Problem, place: string): Problem {
  if (!matrix.cities.matrix) {
    throw new InputError(
      `${matrix.name}: --stops goes with a matrix, but this input has coordinates. Leave it out.`,
      'BAD_OPTION',
    );
  }
  if (stops.cities.matrix)
    throw new InputError(`${place}: --stops takes a table with a row for each stop, not a matrix.`, 'BAD_OPTION');
  const { rowOf, findings } = matchRows(matrix, stops, place);
  const { longitude: x, latitude: y } = isSpherical(stops.cities.metric)
    ? degreesOf(stops.cities)
    : { longitude: stops.cities.x, latitude: stops.cities.y };
  const coordinates = hasCoordinates(stops.cities) ? { x, y } : {};
  const paired = {
    ...matrix,
    cities: { ...submatrix(matrix.cities, rowOf), ...coordinates },
    ids: stops.ids,
    labels: stops.labels,
    ends: matrix.ends && endsAmong(matrix.ends, rowOf, place),
    source: stops.source,
  };
  return withFindings(paired, stops, findings, misplacedStops(matrix, stops, rowOf));
}

/** The distances among the given rows, which may repeat, in their order. */
export function submatrix({ count, matrix }: Cities, rows: readonly number[]): Cities {
  const size = rows.length;
  const distances = new Float64Array(size * size);
  for (const [from, row] of rows.entries()) {
    for (let to = 0; to < size; to++) distances[from * size + to] = (matrix as Float64Array)[row * count + rows[to]];
  }
  return citiesOfMatrix(size, distances);
}

/** For each stop, its row of the matrix: by a column that holds the matrix's labels, or else by position. */
function matchRows(matrix: Problem, stops: Problem, place: string): { rowOf: number[]; findings: Findings } {
  const [rows, count] = [matrix.cities.count, stops.cities.count];
  checkCityCount(count, place, 'matrixCities');
  const best = matrix.ids && bestColumn(matrix.ids, stops);
  if (best && !best.rowOf.includes(-1)) {
    const used = new Set(best.rowOf);
    const unused = matrix.ids.filter((_, row) => !used.has(row)).map(quoted);
    const warnings =
      unused.length > 0 ? [`Left out ${listed(unused)}, which the matrix has but the table of stops does not.`] : [];
    return {
      rowOf: best.rowOf,
      findings: { notes: [`Matched the stops to the matrix by ${quoted(best.name)}.`], warnings },
    };
  }
  const isNumbered =
    !matrix.ids || matrix.ids.every((id, row) => Number(id) === Number(matrix.ids?.[0]) + row && Number(id) <= row + 1);
  if (best && !isNumbered && best.rowOf.some((row) => row >= 0)) {
    const strays = best.values.filter((_, stop) => best.rowOf[stop] < 0).map(quoted);
    throw new InputError(
      `${place}: the matrix has no row for ${listed(strays)} in ${quoted(best.name)}. Spell each stop as the matrix does.`,
    );
  }
  if (rows !== count) {
    throw new InputError(
      `${place}: there are ${counted(count, 'stop')}, but the matrix has ${counted(rows, 'row')}, and no column holds its labels. Give one stop for each row.`,
    );
  }
  const sentence = 'Matched the stops to the rows of the matrix by their order';
  const findings = isNumbered
    ? { notes: [`${sentence}.`] }
    : { warnings: [`${sentence}, because no column holds the matrix's labels.`] };
  return { rowOf: Array.from({ length: count }, (_, row) => row), findings };
}

/** The column that names the most different rows of the matrix. The id column wins a tie. */
function bestColumn(
  labels: readonly string[],
  stops: Problem,
): { name: string; values: string[]; rowOf: number[] } | null {
  const { columns, idColumn, cellsOf } = inputRows(stops);
  const rowByLabel = new Map(
    [...labels.map(foldedLabel).entries(), ...labels.entries()].map(([row, label]) => [label, row]),
  );
  const rows = Array.from({ length: stops.cities.count }, (_, stop) => cellsOf(stop));
  let best = null;
  let mostMatches = 0;
  for (const column of new Set([...(idColumn === null ? [] : [idColumn]), ...columns.keys()])) {
    const values = rows.map((cells) => trimmed(cells[column]));
    const rowOf = values.map((value) => rowByLabel.get(value) ?? rowByLabel.get(foldedLabel(value)) ?? -1);
    const matches = new Set(rowOf.filter((row) => row >= 0)).size;
    // A column of quantities can match numbered rows by chance, but hardly without repeating itself.
    const byChance = column !== idColumn && matches < Math.min(labels.length, rows.length) && values.every(isNumeric);
    if (matches > mostMatches && !byChance) [best, mostMatches] = [{ name: columns[column], values, rowOf }, matches];
  }
  return best;
}

function endsAmong({ closed, start, end }: Ends, rowOf: readonly number[], place: string): Ends {
  const stopOf = (row: number | null): number | null => {
    if (row === null || rowOf.includes(row)) return row === null ? null : rowOf.indexOf(row);
    throw new InputError(`${place}: the vehicle's start or end is not among the stops. Add a row for it.`);
  };
  return { closed, start: stopOf(start), end: stopOf(end) };
}

/** A routing service's answer has coordinates too, which show when the table is in another order. */
function misplacedStops(matrix: Problem, stops: Problem, rowOf: readonly number[]): Findings {
  if (!matrix.source?.geographic || !stops.source?.geographic) return {};
  const isMisplaced = (row: number, stop: number): boolean =>
    Math.hypot(matrix.cities.x[row] - stops.cities.x[stop], matrix.cities.y[row] - stops.cities.y[stop]) >
    MAX_SNAP_DEGREES;
  const names = rowOf.flatMap((row, stop) => (isMisplaced(row, stop) ? [quoted(labelOf(stops, stop))] : []));
  return names.length === 0
    ? {}
    : {
        warnings: [
          `The matrix has other coordinates for ${listed(names)} than the table of stops. Are both in the same order?`,
        ],
      };
}

export function holdsCoordinates(table: Table, options: ReaderOptions): boolean {
  const { header, rows } = unnamedHeading(table, options);
  return (
    namedHeading(table, options) !== null ||
    pairColumns(rows).length > 0 ||
    (!header && numericColumns(rows).length >= 2)
  );
}

/** Rows under a header, as cities without coordinates. */
export function stopsWithoutCoordinates(table: Table, options: ReaderOptions): Problem {
  if (table.sample.length < 2)
    throw new InputError(`${table.place}: there are no stops. Give a header and a row for each.`);
  const [first] = table.sample;
  const hasHeader = options.header !== 'no';
  const columns = first.cells.map((cell, column) => (hasHeader ? trimmed(cell) : `column_${column + 1}`));
  const idColumn =
    (options.id === undefined
      ? columnsNamedAs('id', columns)[0]
      : flaggedColumns('id', options.id, columns, columns.length, table.place)[0]) ?? 0;
  const rows = new RowPacker();
  const labels: string[] = [];
  table.forEachRow(hasHeader ? first.line : 0, ({ cells }) => {
    if (isEmpty(cells)) return;
    checkCityCount(labels.push(trimmed(cells[idColumn])), table.place, 'matrixCities');
    rows.add(cells);
  });
  const source = {
    columns,
    idColumn,
    coordinateColumns: [],
    rows: rows.finish(),
    dialect: table.dialect,
    geographic: false,
  };
  return withIds(newProblem({ cities: { ...citiesAt([], []), count: labels.length }, source }), labels);
}
