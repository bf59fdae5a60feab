// Parses a table's numbers, with either decimal mark, with thousands set apart, and with a unit after them.

import type { ReaderOptions } from '../input/options.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import type { Dialect } from '../problem/problem.js';
import { plainNumber } from '../text/lines.js';
import { isAngle } from './angles.js';
import { type Row, rowError, type Table } from './table.js';

type Mark = Dialect['decimal'];

const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
/** One-letter units are lower case only, because "S" is a hemisphere. */
const UNIT_SUFFIX =
  /(?<=\d) ?([msh]|[kKcCmMuμ][mM]|mi|[Mm]iles?|nmi|ft|yd|in|inch|mils?|px|secs?|seconds?|mins?|minutes?|hrs?|hours?|[кcсм]?м|мин|ч)\.?$/;

/** The value of a number written with the given decimal mark and perhaps with thousands set apart, or NaN. */
function numberWith(mark: Mark, text: string): number {
  const separator = GROUPED[mark].exec(text)?.[1];
  const bare = separator ? text.replaceAll(separator, '') : text;
  if (mark === '.') return plainNumber(bare);
  return bare.includes('.') ? Number.NaN : plainNumber(bare.replace(',', '.'));
}

function normalised(text: string): string {
  return text.normalize('NFKC').replace(/^[−–]/, '-');
}

/** Whether a cell is a number with either decimal mark, and no unit. */
export function isBareNumber(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = normalised(cell.trim());
  return !Number.isNaN(numberWith('.', text)) || !Number.isNaN(numberWith(',', text));
}

/** Whether a cell is a number, perhaps with a unit, or an angle. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  return isBareNumber(normalised(cell.trim()).replace(UNIT_SUFFIX, '')) || isAngle(cell);
}

/**
 * Reads the numbers of one table and learns its decimal mark on the way. "1,234" may be a fraction or a thousand:
 * it is read as a fraction, and `settle` says afterwards whether the other numbers confirm that.
 */
export class NumberReader {
  private readonly proven = new Set<Mark>();
  private readonly doubts = new Map<Mark, { text: string; row: Row }>();
  private sawWholeNumber = false;
  private unit: string | null = null;

  constructor(
    private readonly table: Table,
    private readonly known: Mark | undefined,
  ) {}

  /** The mark to write numbers with. Where no number shows one, semicolons stand for a decimal comma. */
  get mark(): Mark {
    const [shown] = [...this.proven, ...this.doubts.keys()];
    return this.known ?? shown ?? (this.table.dialect.delimiter === ';' ? ',' : '.');
  }

  /** NaN if the cell is not a number. A unit after it must be the same throughout the table. */
  read(cell: Cell, row: Row): number {
    const bare = this.readBare(cell, row);
    if (!Number.isNaN(bare) || typeof cell !== 'string') return bare;
    const text = normalised(cell.trim());
    const suffix = UNIT_SUFFIX.exec(text);
    const value = suffix ? this.readBare(text.slice(0, suffix.index), row) : Number.NaN;
    if (!suffix || !value) return value;
    const unit = suffix[1].toLowerCase().replace(/(?<=..)s$/, '');
    this.unit ??= unit;
    if (unit === this.unit) return value;
    throw rowError(
      this.table,
      row,
      `${quoted(cell)} is in ${unit}, but earlier numbers are in ${this.unit}. Use one unit throughout.`,
    );
  }

  /** NaN if the cell is not a number, or has a unit. */
  readBare(cell: Cell, row: Row): number {
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : Number.NaN;
    const plain = this.known === ',' || cell.at(-4) === '.' ? Number.NaN : plainNumber(cell);
    if (!Number.isNaN(plain)) {
      if (cell.includes('.')) this.proven.add('.');
      else if (plain !== 0) this.sawWholeNumber = true;
      return plain;
    }
    const text = normalised(cell.trim());
    if (this.known) return numberWith(this.known, text);
    const [withPoint, withComma] = [numberWith('.', text), numberWith(',', text)];
    if (Object.is(withPoint, withComma)) return withPoint;
    const doubtful = !Number.isNaN(withPoint + withComma);
    const mark = (doubtful ? text.includes('.') : Number.isNaN(withComma)) ? '.' : ',';
    if (!doubtful) this.proven.add(mark);
    else if (!this.doubts.has(mark)) this.doubts.set(mark, { text, row });
    return mark === '.' ? withPoint : withComma;
  }

  /** Null if the numbers were read correctly, or else the mark to read them again with. Throws if that is ambiguous. */
  settle(): Mark | null {
    const { proven, doubts, table } = this;
    if (proven.size === 1) return [...doubts.keys()].some((mark) => !proven.has(mark)) ? this.mark : null;
    for (const [mark, { text, row }] of doubts) {
      const usual = table.dialect.delimiter === ';' ? !this.sawWholeNumber : mark === '.';
      if (usual && proven.size === 0 && doubts.size === 1) continue;
      const cause = `${quoted(text)} may be ${numberWith('.', text)} or ${numberWith(',', text)}`;
      throw rowError(table, row, `${cause}. Give --decimal point or --decimal comma.`);
    }
    return null;
  }
}

export function chosenMark({ decimal }: ReaderOptions): Mark | undefined {
  return decimal && (decimal === 'point' ? '.' : ',');
}

/** Runs `read` over a table's numbers, and once more if they turn out to set their thousands apart. */
export function withSettledMark<Value>(
  table: Table,
  options: ReaderOptions,
  read: (numbers: NumberReader) => Value,
): Value {
  const numbers = new NumberReader(table, chosenMark(options));
  const value = read(numbers);
  const mark = numbers.settle();
  return mark ? read(new NumberReader(table, mark)) : value;
}
