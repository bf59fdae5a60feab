// Reads a matrix from JSON rows, and attaches the records that describe its cities.
import { InputError } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import { halfMatrixShape, readHalfMatrix } from '../matrix/half-matrix.js';
import { readMatrix } from '../matrix/read-matrix.js';
import { constraintColumnFindings } from '../problem/constraints.js';
import { withIds } from '../problem/ids.js';
import { checkCityCount } from '../problem/limits.js';
import { RowPacker, textOf } from '../problem/packed-rows.js';
import { outlierFindings } from '../problem/plausibility.js';
import { PLAIN_DIALECT, type Problem, withFindings } from '../problem/problem.js';
import { columnsNamedAs } from '../table/column-names.js';
import { readPoints } from '../table/read-points.js';
import { type Table, tableOfRows } from '../table/table.js';
import { headingOfRecords, rowsOf, tableOfRecords } from './records.js';

export function readJsonMatrix(items: unknown[], place: string, options: ReaderOptions): Problem {
  const count = items.length;
  if (count === 0) throw new InputError(`${place}: there are no cities, the matrix is empty.`);
  checkCityCount(count, place, 'matrixCities');
  const rows = rowsOf(items, place, 'row');
  const table = { ...tableOfRows(place, 'row', rows), header: [] };
  const ragged = rows.findIndex((row) => row.length !== count);
  if (ragged < 0)
    return readMatrix(
      table,
      { afterLine: 0, columns: [...rows.keys()], columnLabels: null, rowLabels: null, remarks: [] },
      options,
    );
  const half = isTriangle(rows) && halfMatrixShape(table);
  if (half) return readHalfMatrix(table, half, options);
  const cause = `a matrix of ${count} rows must be square, but this row has ${rows[ragged].length} distances`;
  throw new InputError(`${place} row ${ragged + 1}: ${cause}. Its sources must be its destinations.`);
}

/** Whether each of three or more lists is one longer than the last, or each one shorter, from or to at most one item. */
export function isTriangle(items: unknown[]): boolean {
  const lengths = items.map((row) => (Array.isArray(row) ? row.length : Number.NaN));
  const growsFrom = (ordered: number[]): boolean =>
    ordered[0] <= 1 && ordered.every((length, row) => length === ordered[0] + row);
  return items.length >= 3 && (growsFrom(lengths) || growsFrom(lengths.toReversed()));
}

/** A matrix with a record for each city, which gives its id, its row of the output, and perhaps its place on a map. */
export function withRecords(matrix: Problem, records: readonly object[], place: string): Problem {
  const table = tableOfRecords(place, 'point', records);
  const [idColumn = null] = columnsNamedAs('id', table.header);
  const rows = new RowPacker();
  const labels: string[] = [];
  table.forEachRow(0, ({ cells }) => {
    rows.add(cells);
    if (idColumn !== null) labels.push(textOf(cells[idColumn]));
  });
  const points = pointsForDrawing(table);
  const source = {
    columns: table.header,
    idColumn,
    coordinateColumns: points?.source?.coordinateColumns ?? [],
    rows: rows.finish(),
    dialect: PLAIN_DIALECT,
    geographic: points?.source?.geographic ?? false,
  };
  const cities = points ? { ...matrix.cities, x: points.cities.x, y: points.cities.y } : matrix.cities;
  const problem = withFindings(
    { ...matrix, cities, source },
    constraintColumnFindings(table.header),
    points ? outlierFindings(points) : {},
  );
  return idColumn === null ? problem : withIds(problem, labels);
}

/** Beside a matrix, coordinates only serve drawings. So records without a full set of them are no error. */
function pointsForDrawing(table: Table & { header: string[] }): Problem | null {
  if (!(['lat', 'x'] as const).some((role) => columnsNamedAs(role, table.header).length > 0)) return null;
  try {
    return readPoints(table, headingOfRecords(table), {});
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
