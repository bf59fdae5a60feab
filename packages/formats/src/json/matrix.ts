import { InputError } from '@twintour/core';
import { checkCityCount, type Problem, type Source } from '../problem.js';
import type { ReadOptions } from '../read/options.js';
import { columnsNamedAs } from '../table/column-names.js';
import { distinctIds } from '../table/ids.js';
import { RowPacker, textOf } from '../table/packed-rows.js';
import { readMatrix } from '../table/read-matrix.js';
import { tableOfRows } from '../table/table.js';
import { rowsOf, tableOfRecords } from './records.js';

export function readJsonMatrix(items: unknown[], place: string, options: ReadOptions): Problem {
  const count = items.length;
  if (count === 0) throw new InputError(`${place}: there are no cities, the matrix is empty.`);
  checkCityCount(count, place, 'matrixCities');
  const rows = rowsOf(items, place, 'row');
  const ragged = rows.findIndex((row) => row.length !== count);
  if (ragged >= 0) {
    throw new InputError(
      `${place} row ${ragged + 1}: a matrix of ${count} rows must be square, but this row has ${rows[ragged].length} distances.`,
    );
  }
  const table = { ...tableOfRows(place, 'row', rows), header: [] };
  return readMatrix(table, { count, afterLine: 0, columnLabels: null, rowLabels: null }, options);
}

/** A matrix with a record for each city, which gives its id and its row of the output. */
export function withRecords(matrix: Problem, records: readonly object[], place: string): Problem {
  const table = tableOfRecords(place, 'point', records);
  const [idColumn = null] = columnsNamedAs('id', table.header);
  const rows = new RowPacker();
  const labels: string[] = [];
  table.forEachRow(0, ({ cells }) => {
    rows.add(cells);
    if (idColumn !== null) labels.push(textOf(cells[idColumn]));
  });
  const { ids, notes } = idColumn === null ? { ids: null, notes: [] } : distinctIds(labels);
  const source = { ...(matrix.source as Source), columns: table.header, idColumn, rows: rows.finish() };
  return { ...matrix, ids, notes: [...matrix.notes, ...notes], source };
}
