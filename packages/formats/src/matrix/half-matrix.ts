// Reads a triangle of distances: the lower or the upper half of a symmetric matrix, with or without its diagonal.

import { InputError } from '@twintour/core';
import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import { checkCityCount } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { numberCount } from '../table/heading.js';
import { type NumberReader, withSettledMark } from '../table/numbers.js';
import { isEmpty, type Row, rowError, type Table, trimmed } from '../table/table.js';
import { type GivenMatrix, matrixProblem } from './complete-matrix.js';
import { isDiagonalValue, isDistanceCell, readDistance } from './distance-cells.js';
import { foldedLabel, isMatrixComment } from './matrix-shape.js';

export interface HalfMatrixShape {
  readonly afterLine: number;
  readonly half: 'lower' | 'upper';
  readonly hasDiagonal: boolean;
  readonly hasRowLabels: boolean;
  /** The labels above the triangle, or none. */
  readonly top: readonly string[];
}

/** A triangle shows by its rows: each has one value more than the last, or each has one fewer. */
export function halfMatrixShape(table: Table): HalfMatrixShape | null {
  const rows = table.sample.filter((row) => !isMatrixComment(row));
  const isAllDistances = (row: Row): boolean =>
    row.cells.slice(1).every(isDistanceCell) && filledCells(row).some(isDistanceCell);
  const first = rows.findIndex(isAllDistances);
  const body = rows.slice(first).filter(isAllDistances);
  if (first < 0 || body.length < 3 || rows.length - first > body.length + 1) return null;
  // A row of numbers above the triangle is a damaged part of it, and must not pass for a title.
  if (first > 0 && numberCount(rows[first - 1]) > 1) return null;
  const countsUp = body.every(
    ({ cells }, row) => trimmed(cells[0]) === String(row + Number(trimmed(body[0].cells[0]) !== '0')),
  );
  const hasRowLabels = (countsUp && body.length > 3) || body.every(({ cells }) => !isDistanceCell(cells[0]));
  const values = body.map((row) => filledCells(row).slice(Number(hasRowLabels))).filter((cells) => cells.length > 0);
  const changesBy = (step: number): boolean =>
    values.every(({ length }, row) => length === values[0].length + step * row);
  const half = changesBy(1) && values[0].length === 1 ? 'lower' : changesBy(-1) ? 'upper' : null;
  if (!half || (half === 'upper' && table.sampleIsWhole && values[values.length - 1].length !== 1)) return null;

  const hasDiagonal = values.every((cells) => isDiagonalValue(cells.at(half === 'lower' ? -1 : 0)));
  // The first city of a lower half without a diagonal has a row with only its label.
  const above = rows.slice(0, first).map((row) => filledCells(row).map(trimmed));
  const lone = hasRowLabels && half === 'lower' && !hasDiagonal && above.at(-1)?.length === 1;
  const afterLine = rows[first - Number(lone) - 1]?.line ?? 0;
  return { afterLine, half, hasDiagonal, hasRowLabels, top: above.at(lone ? -2 : -1) ?? [] };
}

function filledCells({ cells }: Row): Cell[] {
  return cells.filter((cell) => trimmed(cell) !== '');
}

export function readHalfMatrix(table: Table, shape: HalfMatrixShape, options: ReaderOptions): Problem {
  refuseColumnFlags(options, table.place, 'a matrix');
  const given = withSettledMark(table, options, (numbers): GivenMatrix => {
    const { rows, sideLabels } = readRows(table, shape, numbers);
    const { half, hasDiagonal } = shape;
    const count = rows.length + (hasDiagonal ? 0 : 1);
    if (half === 'upper' && rows[0].length !== rows.length) {
      throw new InputError(
        `${table.place}: half a matrix that starts with ${rows[0].length} values must have as many rows, but has ${rows.length}.`,
      );
    }
    const distances = new Float64Array(count * count).fill(Number.NaN);
    const skipped = hasDiagonal ? 0 : 1;
    for (const [row, values] of rows.entries()) {
      distances.set(values, half === 'lower' ? (row + skipped) * count : row * count + row + skipped);
    }
    const labels = labelsOf(table, shape, sideLabels, count);
    return { count, distances, gaps: 'cells', labels, dialect: { ...table.dialect, decimal: numbers.mark } };
  });
  return matrixProblem(given, options);
}

function readRows(
  table: Table,
  shape: HalfMatrixShape,
  numbers: NumberReader,
): { rows: Float64Array[]; sideLabels: string[] } {
  const rows: Float64Array[] = [];
  const sideLabels: string[] = [];
  table.forEachRow(shape.afterLine, (row) => {
    if (isEmpty(row.cells) || isMatrixComment(row)) return;
    const cells = filledCells(row);
    if (shape.hasRowLabels) checkCityCount(sideLabels.push(trimmed(cells.shift())), table.place, 'matrixCities');
    if (cells.length === 0) return;
    const expected = shape.half === 'lower' ? rows.length + 1 : (rows[0]?.length ?? cells.length) - rows.length;
    if (cells.length !== expected) {
      throw rowError(
        table,
        row,
        `this row of half a matrix must have ${expected} values, but has ${cells.length}. Write inf where there is no way.`,
      );
    }
    checkCityCount(cells.length + (shape.hasDiagonal ? 0 : 1), table.place, 'matrixCities');
    rows.push(
      Float64Array.from(cells, (cell, index) =>
        readDistance(table, row, cell, numbers, () => `the city of value ${index + 1}`),
      ),
    );
  });
  return { rows, sideLabels };
}

/** Without a diagonal, the side may lack the first or the last city's label, and the top the other one. */
function labelsOf(
  { place }: Table,
  { half, top }: HalfMatrixShape,
  side: readonly string[],
  count: number,
): string[] | null {
  if (side.length === 0) return top.length === count ? [...top] : null;
  const isOnSide = (label: string): boolean => side.some((other) => foldedLabel(other) === foldedLabel(label));
  const lacking = half === 'lower' ? top.at(top.length >= count && !isOnSide(top[1]) ? 1 : 0) : top.at(-1);
  const labels = [...side];
  if (side.length === count - 1 && lacking !== undefined && !isOnSide(lacking))
    labels.splice(half === 'lower' ? 0 : count, 0, lacking);
  if (labels.length !== count) {
    throw new InputError(
      `${place}: half a matrix of ${count} cities has ${side.length} labels. Give each city a row, with 0 on the diagonal.`,
    );
  }
  const order = top
    .filter(isOnSide)
    .map((label) => labels.findIndex((other) => foldedLabel(other) === foldedLabel(label)));
  const stray = order.length > 1 && top.slice(1).find((label) => !isOnSide(label) && !labels.includes(label));
  if (stray) throw new InputError(`${place}: ${quoted(stray)} heads a column of half a matrix, but has no row.`);
  const isDistinct = new Set(labels.map(foldedLabel)).size === count;
  if (isDistinct && order.some((city, index) => city < order[index - 1])) {
    throw new InputError(`${place}: the rows and the columns of half a matrix must be in the same order.`);
  }
  return labels;
}
