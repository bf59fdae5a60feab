import { InputError } from '@twintour/core';
import type { ReadOptions } from '../read/options.js';
import { numberCount } from './heading.js';
import { isNumeric } from './numbers.js';
import type { Cell } from './packed-rows.js';
import { filledPart, type Row, startsAsComment, type Table, trimmed } from './table.js';

type Side = 'first' | 'last';

export interface MatrixShape {
  readonly count: number;
  readonly afterLine: number;
  readonly columnLabels: readonly string[] | null;
  /** `matched` labels name their column, in any order. Others are taken as they come. */
  readonly rowLabels: { readonly side: Side; readonly matched: boolean } | null;
}

export const ONE_LABEL = 'A row holds its distances and at most one label, first or last';

const MAX_TITLE_ROWS = 20;
const NOTHING_TO_GO = /^(?:[-–—x]?|0+(?:[.,]0*)?(?:e[+-]?0+)?|inf(?:inity)?|∞|nan?)$/i;

export function isMatrixComment(row: Row): boolean {
  return startsAsComment(row) && (numberCount(row) === 0 || !/^#\S/.test(trimmed(row.cells[0])));
}

/** What two labels share if they name the same city. */
export function foldedLabel(label: string): string {
  return label.normalize().toLowerCase();
}

/** A matrix shows itself when the labels along the top come again down one side. */
export function labelledShape({ sample }: Table): MatrixShape | null {
  const rows = sample.filter((row) => !isMatrixComment(row) || row === sample[0]);
  for (const [index, head] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const body = rows.slice(index + 1).filter((row) => filledPart(row).length > 1);
    if (body.length < 2) break;
    const top = filledPart(head);
    if (
      top[0] !== '' &&
      filledPart(body[0]).length <= top.length &&
      index > 0 &&
      numberCount(head) > 1 &&
      numberCount(rows[index - 1]) > 1
    )
      break;
    const shape = shapeUnder(head, body, 'first') ?? shapeUnder(head, body, 'last');
    if (shape) return shape;
  }
  return null;
}

function shapeUnder(head: Row, body: readonly Row[], side: Side): MatrixShape | null {
  const top = filledPart(head);
  const width = filledPart(body[0]).length;
  const column = side === 'first' ? 0 : width - 1;
  const hasCorner = top[column] === '' || width <= top.length;
  const columnLabels = hasCorner ? top.filter((_, other) => other !== column) : top;
  const count = columnLabels.length;
  if (count < 2 || (hasCorner && isNumeric(top[column])) || (count < 4 && body.length > count)) return null;
  if (side === 'last' && count !== column) return null;
  const labels = new Set(body.map(({ cells }) => foldedLabel(trimmed(cells[column]))));
  const matches = columnLabels.filter((label) => label !== '' && labels.has(foldedLabel(label))).length;
  if (matches <= body.length / 2) return null;
  return { count, afterLine: head.line, columnLabels, rowLabels: { side, matched: true } };
}

/** Without such labels a matrix shows itself by being square, with nothing on its diagonal. */
export function bareShape({ sample, place }: Table, { format }: ReadOptions): MatrixShape | null {
  const rows = sample.filter((row) => !isMatrixComment(row));
  refuseTriangle(rows, place);
  const first = rows.findIndex((row) => row.cells.length > 1 && numberCount(row) > 0);
  if (first < 0) return null;
  const body = rows.slice(first);
  const width = Math.max(...body.map((row) => filledPart(row).length));
  const side = sideOfLabels(body, width);
  const count = side ? width - 1 : width;
  const top = first > 0 ? filledPart(rows[first - 1]) : [];
  // Rows that are only numbered, as pandas and R write them, leave the naming to the top.
  const namedOnTop = top.length === width && (!side || (side === 'first' && isNumeric(body[0].cells[0])));
  const shape: MatrixShape = {
    count,
    afterLine: body[0].line - 1,
    columnLabels: namedOnTop ? top.slice(width - count) : null,
    rowLabels: side && { side, matched: false },
  };
  const firstColumn = side === 'first' ? 1 : 0;
  const checked = (): MatrixShape => {
    for (let column = firstColumn; column < firstColumn + count; column++) {
      if (body.length < 2 || !holdsText(body, column)) continue;
      throw new InputError(`${place}: column ${column + 1} holds text where a matrix has distances. ${ONE_LABEL}.`);
    }
    return shape;
  };
  if (format === 'matrix') return checked();

  const emptyDiagonal = hasEmptyDiagonal(body, firstColumn);
  if (!emptyDiagonal || body.length > count || body.length < Math.min(count, 4) || count < 3) return null;
  if (count > 3 || (!side && shape.columnLabels)) return checked();
  if (format) return null;
  throw new InputError(
    `${place}: three rows of three numbers may be distances or points. Give --format matrix, or --x and --y.`,
  );
}

/** Labels are text, or else numbers that push the empty diagonal one column on. */
function sideOfLabels(body: readonly Row[], width: number): Side | null {
  if (holdsText(body, 0)) return 'first';
  if (holdsText(body, width - 1)) return 'last';
  return body.length < width && !hasEmptyDiagonal(body, 0) && hasEmptyDiagonal(body, 1) ? 'first' : null;
}

function holdsText(body: readonly Row[], column: number): boolean {
  return body.every(({ cells }) => !isNumeric(cells[column]) && trimmed(cells[column]) !== '');
}

function hasEmptyDiagonal(body: readonly Row[], firstColumn: number): boolean {
  return body.every(({ cells }, row) => isNothingToGo(cells[firstColumn + row]));
}

export function isNothingToGo(cell: Cell): boolean {
  return NOTHING_TO_GO.test(trimmed(cell));
}

function refuseTriangle(rows: readonly Row[], place: string): void {
  const counts = rows.map(numberCount).filter((count) => count > 0);
  const changesBy = (step: number): boolean => counts.every((count, row) => count === counts[0] + step * row);
  if (counts.length < 4 || !(changesBy(1) || changesBy(-1))) return;
  throw new InputError(
    `${place}: the numbers make a triangle, and half a matrix is not mirrored. Fill in the other half.`,
  );
}
