// Turns delimited text into a table, and detects its delimiter.

import { InputError } from '@twintour/core';
import { DELIMITERS, type ReaderOptions } from '../input/options.js';
import { halfMatrixShape } from '../matrix/half-matrix.js';
import { decodeUtf8 } from '../text/bytes.js';
import type { DecodedText } from '../text/encoding.js';
import { Lines } from '../text/lines.js';
import { pairOf } from './coordinate-pairs.js';
import { holdsPoint, namedHeading } from './heading.js';
import { isNumeric } from './numbers.js';
import { type Splitter, splittersFor } from './splitters.js';
import { isEmpty, type Row, SAMPLE_ROWS, startsAsComment, type Table } from './table.js';
import { checkLineLengths, checkRowCount } from './text-limits.js';

const SAMPLE_BYTES = 2 ** 18;
const MIN_SAMPLE_LINES = 8;

/** Text as a table, split at the delimiter that makes the most sense of its first rows. */
export async function delimitedTable(decoded: DecodedText, place: string, options: ReaderOptions): Promise<Table> {
  const { text, encoding, byteOrderMark } = decoded;
  checkLineLengths(text, place);
  const splitterAt = await splittersFor(text, place);
  const start = firstLines(text, place);
  const opening = decodeUtf8(start);
  const lineEnd = /\r\n|\n|\r/.exec(opening)?.[0] ?? '\n';
  const tableWith = (delimiter: string): Table => {
    const split = splitterAt(delimiter);
    const sample = sampleOf(start, split);
    const dialect = { encoding, byteOrderMark, delimiter, decimal: '.', lineEnd } as const;
    const forEachRow: Table['forEachRow'] = (afterLine, visit) => {
      checkRowCount(text, afterLine, place);
      split(text, afterLine, visit);
    };
    return {
      place,
      rowWord: 'line',
      dialect,
      sample,
      sampleIsWhole: start.length === text.length && sample.length < SAMPLE_ROWS,
      forEachRow,
    };
  };
  if (options.delimiter) return tableWith(DELIMITERS[options.delimiter]);
  // A tab leaves each line whole, which suits a list of bracketed pairs.
  const impliedBy: Record<string, string> = { ',': '', ' ': '\t', '\t': '(' };
  const tables = Object.values(DELIMITERS)
    .filter((delimiter) => opening.includes(delimiter) || opening.includes(impliedBy[delimiter] ?? delimiter))
    .map(tableWith);
  if (tables.length === 1) return tables[0];
  const fits = tables.map((table) => fitOf(table, options));
  return tables[fits.indexOf(Math.max(...fits))];
}

/** Scores a delimiter by six signs, each of which outweighs all those after it. */
function fitOf(table: Table, options: ReaderOptions): number {
  const rows = table.sample.filter((row) => !startsAsComment(row));
  const lower = rows.slice(rows.length >> 1);
  const share = (test: (row: Row) => boolean): number => lower.filter(test).length / (lower.length || 1);
  const holdsData = share(holdsPoint) >= 0.5 || halfMatrixShape(table) !== null;
  const named = namedHeading(table, options) !== null;
  const even = share((row) => row.cells.length > 1 && row.cells.length === lower[0].cells.length) >= 0.75;
  // A split at decimal commas leaves pieces like "5 2" between them, and one at blanks leaves the real delimiter.
  const isWrong =
    share(({ cells }) =>
      cells.some((cell) => !pairOf(cell)?.isDistinct && isSplitWrongly(cell as string, table.dialect.delimiter)),
    ) >= 0.5;
  const splits = table.sample.some((row) => row.cells.length > 1 && (row.cells.some(isNumeric) || holdsPoint(row)));
  const uniform = rows.every(({ cells }) => cells.length === rows[0].cells.length);
  return [holdsData, named, !isWrong, even, splits, uniform].reduce((score, sign) => 2 * score + Number(sign), 0);
}

function isSplitWrongly(cell: string, delimiter: string): boolean {
  if (delimiter === ' ') return /[;|]|,$|,.*,|\p{L},|,\p{L}|°|^[NSEW]$/u.test(cell);
  return delimiter === ',' && /\d[\s;|]+[-+]?\d+$/.test(cell);
}

class SampleFull extends Error {}

function sampleOf(start: Uint8Array, split: Splitter): Row[] {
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

function firstLines(text: Uint8Array, place: string): Uint8Array {
  const lines = new Lines(text, place);
  for (let count = 0; count < 2 * SAMPLE_ROWS && (count < MIN_SAMPLE_LINES || lines.offset < SAMPLE_BYTES); count++) {
    if (lines.next() === null) break;
  }
  return text.subarray(0, lines.offset);
}
