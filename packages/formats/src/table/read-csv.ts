// Reads CSV and other delimited text. It is the format of any text that no other reader recognises.

import { InputError } from '@twintour/core';
import type { Input, InputFormat } from '../input/input.js';
import { delimitedTable } from './delimited.js';
import { readTable } from './read-table.js';
import type { Table } from './table.js';

const G_CODE_MOVE = /^[ \t]*(?:N\d+ ?)?(?:G\d+ ?)*G0?[0-3] ?(?:[FZ][-+\d.]+ ?)*[XY] ?[-+.\d]/im;
const GERBER_FORMAT = /^%FS[LTD]?[AI]/m;

export const CSV_INPUT: InputFormat<'csv'> = {
  name: 'csv',
  title: 'CSV',
  detect: () => true,
  async read(input) {
    if (!input.options.format) refuseOtherText(input);
    return readTable(await csvTable(input), input.options);
  },
  table: csvTable,
};

function csvTable({ decoded, place, options }: Input): Promise<Table> {
  return delimitedTable(decoded, place, options);
}

/** Names the formats that users bring and that would otherwise fail as a table, with a puzzling message. */
function refuseOtherText({ opening, place }: Input): void {
  if (GERBER_FORMAT.test(opening))
    throw new InputError(`${place}: this is a Gerber file. Give the board's Excellon drill file.`);
  if (G_CODE_MOVE.test(opening)) {
    throw new InputError(
      `${place}: this is G-code, whose moves cannot be reordered safely. Give an Excellon drill file, or the points as CSV.`,
    );
  }
  if (/^\s*<(?:\?xml|!|html\b)/i.test(opening)) {
    throw new InputError(`${place}: this XML is not GPX or KML. Save the points as GPX, KML, GeoJSON or CSV.`);
  }
}
