import { InputError, LIMITS } from '@twintour/geometry';
import { checkCityCount, damaged } from '../problem.js';
import type { DecodedText } from '../read/encoding.js';
import { Lines } from '../read/lines.js';
import { DELIMITERS, type ReadOptions } from '../read/options.js';
import { unguarded } from '../write/csv-cells.js';
import { namedHeading, numberCount } from './heading.js';
import { isEmpty, type Row, SAMPLE_ROWS, startsAsComment, type Table } from './table.js';

type Parse = typeof import('csv-parse/sync').parse;
type Splitter = (text: Buffer, afterLine: number, visit: (row: Row) => void) => void;

const LONGEST_LINE_BYTES = 4 * 2 ** 20;
const SAMPLE_BYTES = 2 ** 18;
const LEAST_SAMPLE_LINES = 8;

/** Text as a table, split at the delimiter that makes the most sense of its first rows. */
export async function delimitedTable(decoded: DecodedText, place: string, options: ReadOptions): Promise<Table> {
  const { parse } = await import('csv-parse/sync');
  const { text, encoding, byteOrderMark } = decoded;
  checkLineLengths(text, place);
  const start = firstLines(text, place);
  const lineEnd = /\r\n|\n|\r/.exec(start.toString('latin1'))?.[0] ?? '\n';
  const tableWith = (delimiter: string): Table => {
    const split = delimiter === ' ' ? blankSplitter(place) : csvSplitter(parse, delimiter, place);
    const sample = sampleOf(start, split);
    const dialect = { encoding, byteOrderMark, delimiter, decimal: '.', lineEnd } as const;
    return { place, rowWord: 'line', dialect, sample, forEachRow: (afterLine, visit) => split(text, afterLine, visit) };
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

function csvSplitter(parse: Parse, delimiter: string, place: string): Splitter {
  return (text, afterLine, visit) => {
    let lastLine = afterLine;
    try {
      parse(text, {
        delimiter,
        record_delimiter: ['\n', '\r\n', '\r'],
        from_line: afterLine + 1,
        ltrim: true,
        relax_quotes: true,
        relax_column_count: true,
        skip_empty_lines: true,
        on_record: (cells, { lines, records }) => {
          // Rows of bare separators are no cities, but they must not go on without end either.
          checkCityCount(records - LIMITS.cities, place);
          lastLine = lines;
          visit({ cells: cells.map(unguarded), line: lines });
          return null;
        },
      });
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === 'CSV_QUOTE_NOT_CLOSED') {
        throw new InputError(`${place} line ${lastLine + 1}: a quote is opened and never closed. Close or remove it.`);
      }
      throw code?.includes('CSV_') || code === 'INVALID_OPENING_QUOTE' ? damaged(place, 'CSV', error) : error;
    }
  };
}

/** Cells between runs of blanks, where a "#" on its own after a number starts a comment. */
function blankSplitter(place: string): Splitter {
  const unquoted = (word: string): string => (/^".*"$/s.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word);
  return (text, afterLine, visit) => {
    const lines = new Lines(text, place);
    for (let line = lines.next(); line !== null; line = lines.next()) {
      if (lines.number <= afterLine) continue;
      const words: string[] = line.match(/(?:"[^"]*")+(?![^ \t])|[^ \t]+/g) ?? [];
      const comment = words.indexOf('#', 2);
      const cells = (comment < 0 ? words : words.slice(0, comment)).map((word) => unguarded(unquoted(word)));
      visit({ cells, line: lines.number });
    }
  };
}

function firstLines(text: Buffer, place: string): Buffer {
  const lines = new Lines(text, place);
  for (let count = 0; count < 2 * SAMPLE_ROWS && (count < LEAST_SAMPLE_LINES || lines.offset < SAMPLE_BYTES); count++) {
    if (lines.next() === null) break;
  }
  return text.subarray(0, lines.offset);
}

function checkLineLengths(text: Buffer, place: string): void {
  for (let start = 0; start + LONGEST_LINE_BYTES <= text.length; start += LONGEST_LINE_BYTES / 2) {
    const window = text.subarray(start, start + LONGEST_LINE_BYTES);
    if (window.includes('\n') || window.includes('\r')) continue;
    const cause = `a line is longer than the limit of ${LONGEST_LINE_BYTES / 2 ** 20} MB`;
    throw new InputError(`${place}: ${cause}. A table has one city on each line.`, 'LIMIT_EXCEEDED');
  }
}
