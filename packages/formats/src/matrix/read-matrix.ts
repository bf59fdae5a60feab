// Reads a square matrix from a table. A row holds the distances from its city, and the diagonal is not read.

import { InputError } from '@twintour/core';
import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import { checkCityCount } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { withSettledMark } from '../table/numbers.js';
import { isEmpty, isSummaryLabel, type Row, rowError, type Table, trimmed } from '../table/table.js';
import { type GivenMatrix, matrixProblem } from './complete-matrix.js';
import { isDiagonalValue, readDistance } from './distance-cells.js';
import { foldedLabel, isMatrixComment, type MatrixShape } from './matrix-shape.js';

export function readMatrix(table: Table, shape: MatrixShape, options: ReaderOptions): Problem {
  const { columns, columnLabels, rowLabels, remarks } = shape;
  const count = columns.length;
  refuseColumnFlags(options, table.place, 'a matrix');
  checkCityCount(count, table.place, 'matrixCities');
  const distances = new Float64Array(count * count);
  const known = new Set([...columns, rowLabels?.column, ...remarks.map(({ column }) => column)]);
  const given = withSettledMark(table, options, (numbers): GivenMatrix => {
    const cityOf = rowPlacer(table, shape);
    const ownLabels: string[] = [];
    const remarkRows: Cell[][] = [];
    let rows = 0;
    table.forEachRow(shape.afterLine, (row) => {
      if (!table.header && (isEmpty(row.cells) || isMatrixComment(row))) return;
      if (++rows > count) {
        throw rowError(
          table,
          row,
          `a matrix of ${count} columns has more than ${count} rows. Remove what stands below it.`,
        );
      }
      const from = cityOf(row) ?? rows - 1;
      checkRow(table, shape, row, from, known);
      if (rowLabels) ownLabels.push(trimmed(row.cells[rowLabels.column]));
      remarkRows[from] = remarks.map(({ column }) => row.cells[column]);
      let to = 0;
      const target = (): string => (columnLabels ? quoted(columnLabels[to]) : `city ${to + 1}`);
      for (; to < count; to++) {
        if (to !== from)
          distances[from * count + to] = readDistance(table, row, row.cells[columns[to]], numbers, target);
      }
    });
    if (rows < count)
      throw new InputError(`${table.place}: a matrix must be square, but has ${count} columns and ${rows} rows.`);
    return {
      count,
      distances,
      gaps: table.header ? 'nulls' : 'cells',
      labels: columnLabels ?? (rowLabels && ownLabels),
      dialect: { ...table.dialect, decimal: numbers.mark },
      extra: { columns: remarks.map(({ name }) => name), rows: remarkRows },
    };
  });
  return matrixProblem(given, options);
}

/** Finds a row's city by its label, in any letter case if need be. A repeated label stands for its columns in turn. */
function rowPlacer(table: Table, { columnLabels, rowLabels }: MatrixShape): (row: Row) => number | null {
  if (!columnLabels || !rowLabels?.matched) return () => null;
  const waiting = new Map<string, number[]>();
  for (const [city, label] of columnLabels.map(foldedLabel).entries()) {
    waiting.set(label, [...(waiting.get(label) ?? []), city]);
  }
  return (row) => {
    const label = trimmed(row.cells[rowLabels.column]);
    const cities = waiting.get(foldedLabel(label));
    const exact = cities?.findIndex((city) => columnLabels[city] === label) ?? -1;
    const city = cities?.splice(Math.max(exact, 0), 1)[0];
    if (city !== undefined) return city;
    const cause = cities ? 'comes again' : 'heads no column';
    throw rowError(table, row, `the label ${quoted(label)} ${cause}. Rows and columns must have the same labels.`);
  };
}

function checkRow(
  table: Table,
  { columns, rowLabels }: MatrixShape,
  row: Row,
  from: number,
  known: Set<unknown>,
): void {
  const stray = row.cells.find((cell, column) => !known.has(column) && trimmed(cell) !== '');
  if (stray !== undefined) {
    throw rowError(
      table,
      row,
      `${quoted(stray)} comes after the ${columns.length} distances of a square matrix. Remove it, or put a label with a separator in quotes.`,
    );
  }
  const label = rowLabels ? trimmed(row.cells[rowLabels.column]) : '';
  if (isSummaryLabel(label) && !isDiagonalValue(row.cells[columns[from]])) {
    throw rowError(table, row, `${quoted(label)} holds totals, not distances. Remove its row and column.`);
  }
  // An empty cell is a missing leg, but a line that stops short after the diagonal has more likely lost a value.
  const isCutShort = row.cells.length <= (columns.at(-1) as number) && row.cells.length > columns[from] + 1;
  if (isCutShort && table.rowWord === 'line') {
    throw rowError(
      table,
      row,
      `the row ends before its ${columns.length} distances do. Give each a cell, and write inf where there is no way.`,
    );
  }
}
