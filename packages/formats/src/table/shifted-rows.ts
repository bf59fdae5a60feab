// Detects a row whose cells do not line up with the columns, because a value holds an unquoted separator.
import type { Findings } from '../problem/problem.js';
import { numericColumns } from './heading.js';
import { isNumeric } from './numbers.js';
import { isEmpty, type Row, rowError, startsAsComment, type Table } from './table.js';

export class RowWidthCheck {
  /** The most common number of cells in a row. */
  private readonly usualWidth: number;
  private readonly lastNumericColumn: number;
  private warning: string | null = null;

  constructor(
    private readonly table: Table,
    rows: readonly Row[],
    private readonly width: number,
  ) {
    const data = rows.filter((row) => !startsAsComment(row));
    const rowsWith = new Map([[width, 0.5]]);
    for (const { cells } of data) rowsWith.set(cells.length, (rowsWith.get(cells.length) ?? 0) + 1);
    [[this.usualWidth]] = [...rowsWith].sort((a, b) => b[1] - a[1]);
    this.lastNumericColumn = numericColumns(data.filter(({ cells }) => cells.length === this.usualWidth)).at(-1) ?? -1;
  }

  get findings(): Findings {
    return this.warning ? { warnings: [this.warning] } : {};
  }

  check(row: Row): void {
    const { table, width, usualWidth } = this;
    const { cells } = row;
    const { delimiter } = table.dialect;
    if (cells.length === width && width === usualWidth) return;
    const fits = cells.length === width || (delimiter !== ' ' && isEmpty(cells.slice(width)));
    // A separator too many at the end is harmless. One further left pushes the last number to the right.
    const extra = cells.length - usualWidth;
    const isShifted =
      table.rowWord === 'line' &&
      extra > 0 &&
      this.lastNumericColumn >= 0 &&
      isNumeric(cells[this.lastNumericColumn + extra]);
    if (fits && !isShifted) return;

    const separator =
      delimiter === ' ' ? 'a blank' : delimiter === ',' ? 'a comma, even a decimal one,' : 'the separator';
    const others = fits ? `the other rows have ${usualWidth}` : `the table has ${width} columns`;
    const error = rowError(
      table,
      row,
      `there are ${cells.length} cells, but ${others}. A value with ${separator} in it needs quotes.`,
    );
    if (cells.length > width || !fits) throw error;
    // The row fits the header, so it may just fill a column that the others leave out.
    this.warning ??= error.message;
  }
}
