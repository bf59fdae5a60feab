// Splits delimited text into rows of cells.

import { InputError } from '@twintour/core';
import { platform } from '#platform';
import type { CsvParser } from '../platform/platform.js';
import { parseError } from '../problem/messages.js';
import { unescapeFormula } from '../text/csv-cells.js';
import { Lines } from '../text/lines.js';
import type { Row } from './table.js';

const QUOTE = 0x22;

/** Hands each row after a given line to `visit`. Cells lose the blanks before them. */
export type Splitter = (text: Uint8Array, afterLine: number, visit: (row: Row) => void) => void;

/** Text without a quote needs no CSV parser, and is split several times faster without one. */
export async function splittersFor(text: Uint8Array, place: string): Promise<(delimiter: string) => Splitter> {
  const parse = text.includes(QUOTE) ? await platform.loadCsvParser() : null;
  return (delimiter) => {
    if (delimiter === ' ') return blankSplitter(place);
    return parse ? csvSplitter(parse, delimiter, place) : unquotedSplitter(delimiter, place);
  };
}

function unquotedSplitter(delimiter: string, place: string): Splitter {
  return (text, afterLine, visit) => {
    const lines = new Lines(text, place);
    for (let line = lines.nextUntrimmed(); line !== null; line = lines.nextUntrimmed()) {
      if (lines.number <= afterLine) continue;
      visit({ cells: line.split(delimiter).map((cell) => unescapeFormula(cell.trimStart())), line: lines.number });
    }
  };
}

function csvSplitter(parse: CsvParser, delimiter: string, place: string): Splitter {
  return (text, afterLine, visit) => {
    let lastLine = afterLine;
    try {
      parse(text, {
        delimiter,
        record_delimiter: ['\n', '\r\n', '\r'],
        from_line: afterLine + 1,
        ltrim: true,
        raw: true,
        relax_quotes: true,
        relax_column_count: true,
        skip_empty_lines: true,
        on_record: (parsed, { lines }) => {
          const { record, raw } = parsed as unknown as { record: string[]; raw: string };
          lastLine = lines;
          visit({ cells: record.map(unescapeFormula), line: lines, startsQuoted: raw.trimStart().startsWith('"') });
          return null;
        },
      });
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === 'CSV_QUOTE_NOT_CLOSED') {
        throw new InputError(`${place} line ${lastLine + 1}: a quote is opened and never closed. Close or remove it.`);
      }
      throw code?.includes('CSV_') || code === 'INVALID_OPENING_QUOTE' ? parseError(place, 'CSV', error) : error;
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
      const cells = (comment < 0 ? words : words.slice(0, comment)).map((word) => unescapeFormula(unquoted(word)));
      visit({ cells, line: lines.number, startsQuoted: line.startsWith('"') });
    }
  };
}
