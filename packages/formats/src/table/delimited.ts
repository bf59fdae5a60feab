import { InputError } from '@twintour/core';
import type { DecodedText } from '../read/encoding.js';
import { Lines } from '../read/lines.js';
import { DELIMITERS, type ReadOptions } from '../read/options.js';
import { namedHeading, numberCount } from './heading.js';
import { type Splitter, splittersFor } from './splitters.js';
import { isEmpty, type Row, SAMPLE_ROWS, startsAsComment, type Table } from './table.js';
import { checkLineLengths, checkRowCount } from './text-limits.js';

const SAMPLE_BYTES = 2 ** 18;
const MIN_SAMPLE_LINES = 8;

/** Text as a table, split at the delimiter that makes the most sense of its first rows. */
export async function delimitedTable(decoded: DecodedText, place: string, options: ReadOptions): Promise<Table> {
  const { text, encoding, byteOrderMark } = decoded;
  checkLineLengths(text, place);
  const splitterAt = await splittersFor(text, place);
  const start = firstLines(text, place);
  const lineEnd = /\r\n|\n|\r/.exec(start.toString('latin1'))?.[0] ?? '\n';
  const tableWith = (delimiter: string): Table => {
    const split = splitterAt(delimiter);
    const sample = sampleOf(start, split);
    const dialect = { encoding, byteOrderMark, delimiter, decimal: '.', lineEnd } as const;
    const forEachRow: Table['forEachRow'] = (afterLine, visit) => {
      checkRowCount(text, afterLine, place);
      split(text, afterLine, visit);
    };
    return { place, rowWord: 'line', dialect, sample, forEachRow };
  };
  if (options.delimiter) return tableWith(DELIMITERS[options.delimiter]);
  const tables = Object.values(DELIMITERS)
    .filter(
      (delimiter) => delimiter === ',' || start.includes(delimiter) || (delimiter === ' ' && start.includes('\t')),
    )
    .map(tableWith);
  if (tables.length === 1) return tables[0];
  const fits = tables.map((table) => fitOf(table, options));
  return tables[fits.indexOf(Math.max(...fits))];
}

/** Signs of the right delimiter, each outweighing those after it. */
function fitOf(table: Table, options: ReadOptions): number {
  const rows = table.sample.filter((row) => !startsAsComment(row));
  const lower = rows.slice(rows.length >> 1);
  const share = (test: (row: Row) => boolean): number => lower.filter(test).length / (lower.length || 1);
  const holdsData = share((row) => numberCount(row) >= 2) >= 0.5;
  const named = namedHeading(table, options) !== null;
  const even = share((row) => row.cells.length > 1 && row.cells.length === lower[0].cells.length) >= 0.75;
  // A split at decimal commas leaves pieces like "5 2" between them, and one at blanks leaves the real delimiter.
  const torn = share(({ cells }) => cells.some((cell) => isTorn(cell as string, table.dialect.delimiter))) >= 0.5;
  return 8 * Number(named) + 4 * Number(holdsData) + 2 * Number(!torn) + Number(even);
}

function isTorn(cell: string, delimiter: string): boolean {
  if (delimiter === ' ') return /[;|]|,$|,.*,/.test(cell);
  return delimiter === ',' && /\d[\s;|]+[-+]?\d+$/.test(cell);
}

class SampleFull extends Error {}

function sampleOf(start: Buffer, split: Splitter): Row[] {
  const sample: Row[] = [];
  try {
    split(start, 0, (row) => {
      if (!isEmpty(row.cells) && sample.push(row) === SAMPLE_ROWS) throw new SampleFull();
    });
  } catch (error) {
    // A fault in the text is reported when the whole table is read, by when the delimiter is known.
    if (!(error instanceof SampleFull || error instanceof InputError)) throw error;
  }
  return sample;
}

function firstLines(text: Buffer, place: string): Buffer {
  const lines = new Lines(text, place);
  for (let count = 0; count < 2 * SAMPLE_ROWS && (count < MIN_SAMPLE_LINES || lines.offset < SAMPLE_BYTES); count++) {
    if (lines.next() === null) break;
  }
  return text.subarray(0, lines.offset);
}
