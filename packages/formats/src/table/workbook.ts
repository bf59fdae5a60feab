import { InputError } from '@twintour/core';
import { checkCityCount, damaged, listed, PLAIN_DIALECT, type Problem, quoted } from '../problem.js';
import { checkSize } from '../read/bytes.js';
import type { ReadOptions } from '../read/options.js';
import { columnsCalled } from './column-names.js';
import { namedHeading, numberCount } from './heading.js';
import type { Cell } from './packed-rows.js';
import { readTable } from './read-table.js';
import { checkCellCount, type Table, tableOfRows } from './table.js';

/** Excel takes a CSV file for UTF-8 only if it has a byte-order mark. */
const FOR_EXCEL = { ...PLAIN_DIALECT, byteOrderMark: true, lineEnd: '\r\n' };

/** The address of a row, or of a cell that has content. */
const ADDRESS = /[\s:<](?:row|c)\s[^<>]{0,200}?\br=["']([A-Z]*)(\d+)["'][^<>]{0,200}?(\/?)>/g;

export async function readWorkbook(
  bytes: Buffer,
  place: string,
  options: ReadOptions,
  maxBytes?: number,
): Promise<Problem> {
  const sheets = await sheetsOf(bytes, place, maxBytes);
  const names = sheets.map(({ name }) => name);
  const tables = sheets.map(({ name, rows }) => ({
    ...tableOfRows(`${place} sheet ${quoted(name)}`, 'row', rows),
    dialect: FOR_EXCEL,
  }));
  const chosen = options.sheet === undefined ? likeliest(tables, options) : sheetCalled(options.sheet, names, place);
  const problem = readTable(tables[chosen], options);
  if (names.length === 1 || options.sheet !== undefined) return problem;
  const note = `Took the sheet ${quoted(names[chosen])} of ${listed(names.map(quoted))}; --sheet chooses another.`;
  return { ...problem, notes: [note, ...problem.notes] };
}

function likeliest(tables: Table[], options: ReadOptions): number {
  const named = tables.findIndex((table) => namedHeading(table, options));
  return named >= 0
    ? named
    : Math.max(
        0,
        tables.findIndex(({ sample }) => sample.some((row) => numberCount(row) >= 2)),
      );
}

function sheetCalled(name: string, names: string[], place: string): number {
  const [sheet = Number(name) - 1] = columnsCalled(name, names);
  if (sheet in names) return sheet;
  throw new InputError(`${place}: --sheet ${quoted(name)} is not one of ${listed(names.map(quoted))}.`, 'BAD_OPTION');
}

async function sheetsOf(bytes: Buffer, place: string, maxBytes?: number): Promise<{ name: string; rows: Cell[][] }[]> {
  const { default: readXlsxFile } = await import('read-excel-file/universal');
  try {
    await checkUnpackedSize(bytes, place, maxBytes);
    const sheets = await readXlsxFile(new Uint8Array(bytes).buffer, { trim: false, parseNumber: exactNumber });
    if (sheets.length === 0) throw new Error('it has no sheet');
    return sheets.map(({ sheet, data }) => ({ name: String(sheet), rows: data.map((row) => row.map(plainCell)) }));
  } catch (cause) {
    throw damaged(place, '.xlsx', cause);
  }
}

/** An id with more digits than a double holds stays text. */
function exactNumber(text: string): number | string {
  return /^\d{16,}$/.test(text) ? text : Number(text);
}

function plainCell(cell: Cell): Cell {
  if (!(cell instanceof Date)) return cell;
  // A time of day alone falls on Excel's day zero.
  return (cell.toJSON() ?? '').replace(/^1899-12-3\dT|T00:00:00\.000Z$|(?:\.000)?Z$/g, '').replace('T', ' ');
}

/** The library unpacks everything into memory and fills the gaps between cells, so both are measured first. */
async function checkUnpackedSize(bytes: Buffer, place: string, maxBytes?: number): Promise<void> {
  const { default: yauzl } = await import('yauzl');
  const archive = await yauzl.fromBufferPromise(bytes, { lazyEntries: true });
  const entries = [];
  let size = 0;
  for await (const entry of archive.eachEntry()) {
    size += entry.uncompressedSize;
    checkSize(size, place, 'inflates to', maxBytes);
    entries.push(entry);
  }
  if (!entries.some(({ fileName }) => fileName.endsWith('workbook.xml'))) {
    throw new InputError(`${place}: this archive is no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.`);
  }
  for (const entry of entries.filter(({ fileName }) => /\.(?:xml|rels)$/.test(fileName))) {
    // The stream fails as soon as an entry outgrows the size that it declared.
    await checkExtent(await archive.openReadStreamPromise(entry), place);
  }
}

async function checkExtent(xml: AsyncIterable<Buffer>, place: string): Promise<void> {
  let [rows, columns, carried] = [0, 0, ''];
  for await (const chunk of xml) {
    const text = carried + chunk.toString('latin1');
    for (const [, letters, row, empty] of text.matchAll(ADDRESS)) {
      rows = Math.max(rows, Number(row));
      if (!empty)
        columns = Math.max(
          columns,
          [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
        );
    }
    carried = text.slice(-400);
    checkCityCount(rows - 1, place);
    checkCellCount(rows, columns, place);
  }
}
