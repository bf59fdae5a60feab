import { type Dialect, quoted } from '../problem.js';
import { plainNumber } from '../read/lines.js';
import type { ReadOptions } from '../read/options.js';
import type { Cell } from './packed-rows.js';
import { type Row, rowError, type Table } from './table.js';

type Mark = Dialect['decimal'];

const MAX_SPELLING_LENGTH = 64;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
const PART = String.raw`(\d+(?:[.,]\d+)?) ?`;
const ANGLE = new RegExp(`^([NSEW+-]?) ?${PART}(?:[°º] ?(?:${PART}['′’] ?(?:${PART}(?:["″”]|''))?)?)? ?([NSEW]?)$`);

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

/** Degrees from forms like 50°56'24"N, 8.54 W or 47,37°, or NaN. `hemispheres` is "NS" or "EW". */
export function angleOf(cell: Cell, hemispheres: string): number {
  if (typeof cell !== 'string' || cell.length > MAX_SPELLING_LENGTH) return Number.NaN;
  const match = ANGLE.exec(cell.trim().replace(/\s+/g, ' ').replace('−', '-'));
  if (!match) return Number.NaN;
  const sign = match[1] + match[5];
  const [degrees, minutes, seconds] = match.slice(2, 5).map((part = '0') => Number(part.replace(',', '.')));
  if (sign.length > 1 || !`+-${hemispheres}`.includes(sign) || minutes >= 60 || seconds >= 60) return Number.NaN;
  return (/[-SW]/.test(sign) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** Whether a cell is a number with either decimal mark. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = normalised(cell.trim());
  if (!Number.isNaN(numberWith('.', text)) || !Number.isNaN(numberWith(',', text))) return true;
  return cell.includes('°') && !Number.isNaN(angleOf(cell, 'NSEW'));
}

/**
 * Reads the numbers of one table and learns its decimal mark on the way. "1,234" may be a fraction or a thousand:
 * it is read as a fraction, and `settle` says afterwards whether the other numbers bore that out.
 */
export class NumberReader {
  private readonly proven = new Set<Mark>();
  private readonly doubts = new Map<Mark, { text: string; row: Row }>();
  private sawWholeNumber = false;

  constructor(
    private readonly table: Table,
    private readonly known: Mark | undefined,
  ) {}

  /** The mark to write numbers with. Where no number shows one, semicolons stand for a decimal comma. */
  get mark(): Mark {
    const [shown] = [...this.proven, ...this.doubts.keys()];
    return this.known ?? shown ?? (this.table.dialect.delimiter === ';' ? ',' : '.');
  }

  /** NaN if the cell is no number. */
  read(cell: Cell, row: Row): number {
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

  /** Null if the numbers were read rightly, or else the mark to read them again with. Throws if nothing tells. */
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

export function chosenMark({ decimal }: ReadOptions): Mark | undefined {
  return decimal && (decimal === 'point' ? '.' : ',');
}

/** Runs `read` over a table's numbers, and once more if they turn out to set their thousands apart. */
export function withSettledMark<Value>(
  table: Table,
  options: ReadOptions,
  read: (numbers: NumberReader) => Value,
): Value {
  const numbers = new NumberReader(table, chosenMark(options));
  const value = read(numbers);
  const mark = numbers.settle();
  return mark ? read(new NumberReader(table, mark)) : value;
}
