// Recognises a square matrix in a table, and finds its labels, its distances and any columns of remarks.

import { InputError } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import type { Cell } from '../problem/packed-rows.js';
import { numberCount } from '../table/heading.js';
import { isNumeric } from '../table/numbers.js';
import { columnsOf, filledPart, isEmpty, type Row, startsAsComment, type Table, trimmed } from '../table/table.js';
import { isDiagonalValue, isDistanceCell } from './distance-cells.js';

export interface MatrixShape {
  /** The rows start after this line. */
  readonly afterLine: number;
  /** For each city, the column of the distances to it. */
  readonly columns: readonly number[];
  readonly columnLabels: readonly string[] | null;
  /** `matched` labels name their column, in any order. Others are taken as they come. */
  readonly rowLabels: { readonly column: number; readonly matched: boolean } | null;
  readonly remarks: readonly { readonly column: number; readonly name: string }[];
}

const MAX_TITLE_ROWS = 20;

export function isMatrixComment(row: Row): boolean {
  return startsAsComment(row) && (numberCount(row) === 0 || !/^#\S/.test(trimmed(row.cells[0])));
}

/** What two labels share if they name the same city. */
export function foldedLabel(label: string): string {
  return label.normalize().toLowerCase();
}

/** The shape of a matrix whose labels along the top come again down one side. */
export function labelledShape(table: Table): MatrixShape | null {
  const { sample } = table;
  const rows = sample.filter((row) => !isMatrixComment(row) || row === sample[0]);
  for (const [index, head] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const top = filledPart(head);
    const body = rows
      .slice(index + 1)
      .filter((row) => filledPart(row).length > 1 || top.includes(trimmed(row.cells[0])));
    if (body.length < 2) break;
    const isAmongData = index > 0 && numberCount(head) > 1 && numberCount(rows[index - 1]) > 1;
    if (isAmongData && top[0] !== '' && filledPart(body[0]).length <= top.length) break;
    const shape = shapeUnder(table, head, body, 'first') ?? shapeUnder(table, head, body, 'last');
    if (shape) return shape;
  }
  return null;
}

function shapeUnder(table: Table, head: Row, body: readonly Row[], side: 'first' | 'last'): MatrixShape | null {
  const top = filledPart(head);
  const width = filledPart(body[0]).length;
  const labelColumn = side === 'first' ? 0 : width - 1;
  const labels = new Set(body.map(({ cells }) => foldedLabel(trimmed(cells[labelColumn]))));
  const isLabel = (name: string): boolean => name !== '' && labels.has(foldedLabel(name));
  const startsWithLabel =
    side === 'first' && isLabel(top[0]) && top.indexOf(top[0], 1) < 0 && body.length >= top.length;
  const hasCorner = top[labelColumn] === '' || (width <= top.length && !startsWithLabel);
  if ((hasCorner && isNumeric(top[labelColumn])) || top.filter(isLabel).length <= body.length / 2) return null;

  const names = hasCorner ? top : top.toSpliced(labelColumn, 0, '');
  const others = columnsOf([{ ...head, cells: names }, ...body]).filter((column) => column !== labelColumn);
  const isUnused = (column: number): boolean => table.sampleIsWhole && isEmpty(body.map(({ cells }) => cells[column]));
  const isRemark = (column: number): boolean =>
    !isLabel(names[column] ?? '') && (holdsWords(body, column) || (isUnused(column) && column > body.length));
  const remarks = others.filter(isRemark);
  const columns = others.filter((column) => column < names.length && !remarks.includes(column));
  const columnLabels = columns.map((column) => names[column]);
  const count = columns.length;
  if (count < 2 || (count < 4 && body.length > count) || (side === 'last' && columns[count - 1] !== labelColumn - 1))
    return null;
  if (columnLabels.filter(isLabel).length <= body.length / 2) return null;
  return {
    afterLine: head.line,
    columns,
    columnLabels,
    rowLabels: { column: labelColumn, matched: true },
    remarks: namedRemarks(
      remarks.filter((column) => names[column] || holdsWords(body, column)),
      names,
    ),
  };
}

/** The shape of a matrix without such labels. It is recognised by being square, with nothing on its diagonal. */
export function bareShape({ sample, place }: Table, { format }: ReaderOptions): MatrixShape | null {
  const rows = sample.filter((row) => !isMatrixComment(row));
  let first = rows.findIndex((row) => row.cells.length > 1 && numberCount(row) > 0);
  if (first < 0) return null;
  const numberedTop = isNumberedHeader(rows[first], rows.slice(first + 1));
  if (numberedTop) first++;
  const body = rows.slice(first);
  const top = first > 0 ? filledPart(rows[first - 1]) : [];
  const width = Math.max(...body.map((row) => filledPart(row).length));
  const all = Array.from({ length: width }, (_, column) => column);
  const words = all.filter((column) => holdsWords(body, column));
  const labelColumn = labelColumnOf(body, words, top, width);
  const columns = all.filter((column) => column !== labelColumn && !words.includes(column));
  // A last column that is empty throughout still belongs to a square matrix.
  if (columns.length === body.length - 1 && body.every(({ cells }) => cells.length === width + 1)) columns.push(width);
  // Rows that are only numbered, as pandas and R write them, leave the naming to the top.
  const isNamedOnTop =
    top.length >= width &&
    top.length <= body[0].cells.length &&
    (labelColumn === null || isNumeric(body[0].cells[labelColumn]));
  const shape: MatrixShape = {
    afterLine: rows[first - 1]?.line ?? 0,
    columns,
    columnLabels: isNamedOnTop ? columns.map((column) => top[column] ?? '') : null,
    rowLabels: labelColumn === null ? null : { column: labelColumn, matched: false },
    remarks: namedRemarks(
      words.filter((column) => column !== labelColumn),
      top.length >= width ? top : [],
    ),
  };
  const count = columns.length;
  if (format === 'matrix') return count > 0 ? shape : null;

  if (!hasEmptyDiagonal(body, columns) || body.length > count || body.length < Math.min(count, 4) || count < 3)
    return null;
  if (count > 3 || (labelColumn === null && shape.columnLabels)) return shape;
  if (format) return null;
  throw new InputError(
    `${place}: three rows of three numbers may be distances or points. Give --format matrix, or --x and --y.`,
  );
}

/** A first row of distinct whole numbers, such as 0,1,2, labels the columns if the rows below it make a matrix. */
function isNumberedHeader(row: Row, below: readonly Row[]): boolean {
  const labels = filledPart(row);
  if (!labels.every((label) => /^\d+$/.test(label)) || new Set(labels).size < labels.length) return false;
  const columns = [...labels.keys()];
  return (
    below.length >= 3 &&
    below.length <= labels.length &&
    hasEmptyDiagonal(below, columns) &&
    !hasEmptyDiagonal([row, ...below], columns)
  );
}

/** Labels are text in every row, or else numbers that push the empty diagonal one column to the right. */
function labelColumnOf(
  body: readonly Row[],
  words: readonly number[],
  top: readonly string[],
  width: number,
): number | null {
  const isFilled = (column: number): boolean => body.every(({ cells }) => trimmed(cells[column]) !== '');
  const text = words.find((column) => isFilled(column) && !/remark|note|comment/i.test(top[column] ?? ''));
  if (text !== undefined) return text;
  const from = (start: number): number[] => body.map((_, row) => start + row);
  return body.length < width && !hasEmptyDiagonal(body, from(0)) && hasEmptyDiagonal(body, from(1)) ? 0 : null;
}

/** Whether a column has words and no number. */
function holdsWords(body: readonly Row[], column: number): boolean {
  const isWord = (cell: Cell): boolean => !isDistanceCell(cell) && /\p{L}/u.test(trimmed(cell));
  return !body.some(({ cells }) => isNumeric(cells[column])) && body.some(({ cells }) => isWord(cells[column]));
}

function hasEmptyDiagonal(body: readonly Row[], columns: readonly number[]): boolean {
  return body.every(({ cells }, row) => isDiagonalValue(cells[columns[row]]));
}

function namedRemarks(columns: readonly number[], names: readonly string[]): MatrixShape['remarks'] {
  return columns.map((column) => ({ column, name: names[column] || `column_${column + 1}` }));
}
