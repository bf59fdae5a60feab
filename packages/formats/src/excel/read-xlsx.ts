// Reads an Excel workbook: chooses a sheet, and reads it as a table.

import { InputError } from '@twintour/core';
import type { Input, InputFormat } from '../input/input.js';
import type { ReaderOptions } from '../input/options.js';
import { labelledShape } from '../matrix/matrix-shape.js';
import { legColumns } from '../matrix/read-legs.js';
import { counted, listed, quoted } from '../problem/messages.js';
import { type Findings, PLAIN_DIALECT, withFindings } from '../problem/problem.js';
import { columnsCalled } from '../table/column-names.js';
import { holdsPoint, namedHeading } from '../table/heading.js';
import { readTable } from '../table/read-table.js';
import { isEmpty, type Table, tableOfRows } from '../table/table.js';
import { type Sheet, sheetsOf } from './workbook.js';

/** Excel takes a CSV file for UTF-8 only if it has a byte-order mark. */
const FOR_EXCEL = { ...PLAIN_DIALECT, byteOrderMark: true, lineEnd: '\r\n' };

export const XLSX_INPUT: InputFormat<'xlsx'> = {
  name: 'xlsx',
  title: '.xlsx',
  detect: ({ archive }) => archive !== null,
  async read(input) {
    const { table, findings } = await chooseSheet(input);
    return withFindings({ ...readTable(table, input.options), sheets: table.sheets }, ...findings);
  },
  table: sheetTable,
};

export async function sheetTable(input: Input): Promise<Table> {
  return (await chooseSheet(input)).table;
}

async function chooseSheet(input: Input): Promise<{ table: Table; findings: Findings[] }> {
  const { place, options } = input;
  const sheets = await sheetsOf(input);
  const names = sheets.map(({ name }) => name);
  const tables = sheets.map(({ name, rows, hiddenRows }) => {
    const shown = options.hidden === 'skip' ? rows.map((cells, row) => (hiddenRows.has(row + 1) ? [] : cells)) : rows;
    return { ...tableOfRows(`${place} sheet ${quoted(name)}`, 'row', shown), dialect: FOR_EXCEL, sheets: names };
  });
  const choice =
    options.sheet === undefined
      ? likeliestSheet(sheets, tables, options)
      : { index: sheetCalled(options.sheet, names, place) };
  return { table: tables[choice.index], findings: [choice, hiddenRowFindings(sheets[choice.index], options)] };
}

/** The first sheet that names its coordinates, or else the first with numbers. A hidden one is the last resort. */
function likeliestSheet(
  sheets: readonly Sheet[],
  tables: readonly Table[],
  options: ReaderOptions,
): Findings & { index: number } {
  if (sheets.length === 1) return { index: 0 };
  const wantsDistances = options.format === 'matrix' || options.format === 'legs';
  const named = tables.map((table) => namedHeading(table, options) !== null);
  const hasDistances = tables.map((table) => labelledShape(table) !== null || legColumns(table, {}) !== null);
  const ranks = tables.map((table, index) => {
    const fit = [
      wantsDistances && hasDistances[index],
      named[index],
      hasDistances[index] || table.sample.some(holdsPoint),
      true,
    ].indexOf(true);
    return fit < 3 && sheets[index].hidden ? 2.5 + fit / 10 : fit;
  });
  const index = ranks.indexOf(Math.min(...ranks));
  const { name, hidden } = sheets[index];
  const all = listed(sheets.map((sheet) => quoted(sheet.name) + (sheet.hidden ? ' (hidden)' : '')));
  const sentence = `Took the sheet ${quoted(name)} of ${all}; --sheet chooses another.`;
  const hasRival = sheets.some(
    (sheet, other) => other !== index && !sheet.hidden && (ranks[other] === ranks[index] || hasDistances[other]),
  );
  return hidden || hasRival ? { index, warnings: [sentence] } : { index, notes: [sentence] };
}

function sheetCalled(name: string, names: string[], place: string): number {
  const [sheet = Number(name) - 1] = columnsCalled(name, names);
  if (sheet in names) return sheet;
  throw new InputError(`${place}: --sheet ${quoted(name)} is not one of ${listed(names.map(quoted))}.`, 'BAD_OPTION');
}

function hiddenRowFindings({ rows, hiddenRows }: Sheet, { hidden }: ReaderOptions): Findings {
  const filled = [...hiddenRows].filter((row) => !isEmpty(rows[row - 1] ?? []));
  if (filled.length === 0 || hidden === 'keep') return {};
  const subject = `${counted(filled.length, 'row')} that the sheet hides or filters out (${listed(filled.map(String), 5)})`;
  return hidden === 'skip'
    ? { notes: [`Skipped ${subject}.`] }
    : { warnings: [`Kept ${subject}. Give --hidden skip or --hidden keep.`] };
}
