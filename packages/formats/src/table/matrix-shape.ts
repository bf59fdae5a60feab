import { InputError } from '@twintour/geometry';
import type { ReadOptions } from '../read/options.js';
import { numberCount } from './heading.js';
import { isNumeric } from './numbers.js';
import { filledPart, type Row, startsAsComment, type Table, trimmed } from './table.js';

export interface MatrixShape {
  readonly count: number;
  readonly afterLine: number;
  readonly columnLabels: readonly string[] | null;
  /** `matched` labels name their column, in any order; `own` labels are taken as they come. */
  readonly rowLabels: 'matched' | 'own' | 'none';
}

const MOST_TITLE_ROWS = 20;
const NOTHING_TO_GO = /^(?:[-–—x]?|0+(?:[.,]0*)?(?:e[+-]?0+)?|inf(?:inity)?|∞|nan?)$/i;

export function isMatrixComment(row: Row): boolean {
  return startsAsComment(row) && (numberCount(row) === 0 || !/^#\S/.test(trimmed(row.cells[0])));
}

/** A matrix shows itself when the labels along the top come again down the side. */
export function labelledShape({ sample }: Table): MatrixShape | null {
  const rows = sample.filter((row) => !isMatrixComment(row) || row === sample[0]);
  for (const [index, head] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    const body = rows.slice(index + 1);
    if (body.length < 2) break;
    const top = filledPart(head);
    const hasCorner = top[0] === '' || filledPart(body[0]).length <= top.length;
    const columnLabels = hasCorner ? top.slice(1) : top;
    const count = columnLabels.length;
    if (count < 2 || (hasCorner && isNumeric(top[0])) || (count < 4 && body.length > count)) continue;
    if (top[0] !== '' && hasCorner && index > 0 && numberCount(head) > 1 && numberCount(rows[index - 1]) > 1) break;
    const labels = new Set(columnLabels);
    const matches = body.filter(({ cells }) => labels.has(trimmed(cells[0])) && trimmed(cells[0]) !== '').length;
    if (matches > body.length / 2) return { count, afterLine: head.line, columnLabels, rowLabels: 'matched' };
  }
  return null;
}

/** Without such labels a matrix shows itself by being square, with nothing on its diagonal. */
export function bareShape({ sample, place }: Table, { format }: ReadOptions): MatrixShape | null {
  const rows = sample.filter((row) => !isMatrixComment(row));
  const first = rows.findIndex((row) => row.cells.length > 1 && numberCount(row) > 0);
  if (first < 0) return null;
  const body = rows.slice(first);
  const hasLabels = body.every(({ cells }) => !isNumeric(cells[0]) && trimmed(cells[0]) !== '');
  const skip = hasLabels ? 1 : 0;
  const count = Math.max(...body.map((row) => filledPart(row).length)) - skip;
  const top = first > 0 ? filledPart(rows[first - 1]) : [];
  const shape: MatrixShape = {
    count,
    afterLine: body[0].line - 1,
    columnLabels: top.length === count && !hasLabels ? top : null,
    rowLabels: hasLabels ? 'own' : 'none',
  };
  if (format === 'matrix') return shape;

  const emptyDiagonal = body.every(({ cells }, row) => NOTHING_TO_GO.test(trimmed(cells[skip + row])));
  if (!emptyDiagonal || body.length > count || body.length < Math.min(count, 4) || count < 3) return null;
  if (count > 3 || shape.columnLabels) return shape;
  if (format) return null;
  throw new InputError(
    `${place}: three rows of three numbers may be distances or points. Give --format matrix, or --x and --y.`,
  );
}
