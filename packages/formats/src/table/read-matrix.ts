import { InputError } from '@twintour/core';
import { citiesOfMatrix, isSymmetric } from '@twintour/geometry';
import { checkCityCount, type Dialect, distanceFault, type Problem, quoted } from '../problem.js';
import { type ReadOptions, refuseColumnFlags } from '../read/options.js';
import { distinctIds } from './ids.js';
import { foldedLabel, isMatrixComment, isNothingToGo, type MatrixShape, ONE_LABEL } from './matrix-shape.js';
import { type NumberReader, withSettledMark } from './numbers.js';
import { RowPacker } from './packed-rows.js';
import { isEmpty, isSummaryLabel, type Row, rowError, type Table, trimmed } from './table.js';

/** A row holds the distances from its city to each of the others. The diagonal is not read. */
export function readMatrix(table: Table, shape: MatrixShape, options: ReadOptions): Problem {
  const { count, columnLabels, rowLabels } = shape;
  refuseColumnFlags(options, table.place, 'a matrix');
  checkCityCount(count, table.place, 'matrixCities');
  const matrix = new Float64Array(count * count);
  return withSettledMark(table, options, (numbers) => {
    const cityOf = rowPlacer(table, shape);
    const ownLabels: string[] = [];
    let rows = 0;
    table.forEachRow(shape.afterLine, (row) => {
      if (!table.header && (isEmpty(row.cells) || isMatrixComment(row))) return;
      if (++rows > count)
        throw rowError(
          table,
          row,
          `a matrix of ${count} columns has more than ${count} rows. Remove what stands below it.`,
        );
      const from = cityOf(row) ?? rows - 1;
      if (rowLabels) ownLabels.push(labelOf(row, shape));
      matrix.set(distancesOf(table, shape, row, from, numbers), from * count);
    });
    if (rows < count)
      throw new InputError(`${table.place}: a matrix must be square, but has ${count} columns and ${rows} rows.`);
    const labels = columnLabels ?? (rowLabels && ownLabels);
    return matrixProblem(count, matrix, labels, { ...table.dialect, decimal: numbers.mark });
  });
}

function labelOf({ cells }: Row, { count, rowLabels }: MatrixShape): string {
  return trimmed(cells[rowLabels?.side === 'last' ? count : 0]);
}

/** Finds a row's city by its label, in any letter case if need be. One that comes twice stands for its columns in turn. */
function rowPlacer(table: Table, shape: MatrixShape): (row: Row) => number | null {
  const { columnLabels, rowLabels } = shape;
  if (!columnLabels || !rowLabels?.matched) return () => null;
  const waiting = new Map<string, number[]>();
  for (const [city, label] of columnLabels.map(foldedLabel).entries()) {
    waiting.set(label, [...(waiting.get(label) ?? []), city]);
  }
  return (row) => {
    const label = labelOf(row, shape);
    const cities = waiting.get(foldedLabel(label));
    const exact = cities?.findIndex((city) => columnLabels[city] === label) ?? -1;
    const city = cities?.splice(Math.max(exact, 0), 1)[0];
    if (city !== undefined) return city;
    const cause = cities ? 'comes again' : 'heads no column';
    throw rowError(table, row, `the label ${quoted(label)} ${cause}. Rows and columns must have the same labels.`);
  };
}

function distancesOf(table: Table, shape: MatrixShape, row: Row, from: number, numbers: NumberReader): Float64Array {
  const { count, columnLabels, rowLabels } = shape;
  const skip = rowLabels?.side === 'first' ? 1 : 0;
  const stray = row.cells.slice(rowLabels ? count + 1 : count).find((cell) => trimmed(cell) !== '');
  if (stray !== undefined) {
    throw rowError(table, row, `${quoted(stray)} comes after the ${count} distances of a square matrix. ${ONE_LABEL}.`);
  }
  if (rowLabels && isSummaryLabel(labelOf(row, shape)) && !isNothingToGo(row.cells[skip + from])) {
    throw rowError(
      table,
      row,
      `${quoted(labelOf(row, shape))} holds totals, not distances. Remove its row and column.`,
    );
  }
  const distances = new Float64Array(count);
  for (let to = 0; to < count; to++) {
    if (to === from) continue;
    const cell = row.cells[skip + to];
    distances[to] = numbers.read(cell, row);
    const fault = distanceFault(distances[to]);
    if (!fault) continue;
    const cause = trimmed(cell) === '' ? 'is missing' : `${fault}: ${quoted(cell)}`;
    const target = columnLabels ? quoted(columnLabels[to]) : `city ${to + 1}`;
    const wayOut = 'Give a plain number in both directions, a large one where there is no way';
    throw rowError(table, row, `the distance to ${target} ${cause}. ${wayOut}.`);
  }
  return distances;
}

function matrixProblem(
  count: number,
  matrix: Float64Array,
  labels: readonly string[] | null,
  dialect: Dialect,
): Problem {
  const cities = citiesOfMatrix(count, matrix);
  const { ids, notes } = labels ? distinctIds([...labels]) : { ids: null, notes: [] };
  const rows = new RowPacker();
  for (let city = 0; city < count; city++) rows.add(labels ? [labels[city]] : []);
  const kind = isSymmetric(cities) ? 'a symmetric matrix' : 'an asymmetric matrix, from each row to each column';
  return {
    name: '',
    cities,
    ids,
    notes: [`Took the numbers as ${kind}.`, ...notes],
    source: {
      columns: labels ? ['id'] : [],
      idColumn: labels ? 0 : null,
      coordinateColumns: [],
      rows: rows.finish(),
      dialect,
      geographic: false,
    },
  };
}
