// Opens an .xlsx workbook: the cells of each sheet, and which sheets and rows are hidden.

import { InputError } from '@twintour/core';
import { contentOf, type Input } from '../input/input.js';
import type { ZipEntry } from '../platform/platform.js';
import { checkCityCount } from '../problem/limits.js';
import { parseError } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import { checkCellCount } from '../table/table.js';
import { decodeUtf8 } from '../text/bytes.js';
import { walkXml, type XmlVisitor } from '../text/walk-xml.js';

export interface Sheet {
  readonly name: string;
  readonly rows: readonly Cell[][];
  readonly hidden: boolean;
  /** The numbers, from 1, of the rows that a filter or the user has hidden. */
  readonly hiddenRows: ReadonlySet<number>;
}

/** The start tag of a row or a cell, with its address. */
const ADDRESSED_TAG = /[\s:<](row|c)\s[^<>]{0,200}?\br=["']([A-Z]*)(\d+)["'][^<>]{0,400}?(\/?)>/g;
const MAX_TAG_LENGTH = 640;

export async function sheetsOf({ archive, bytes, place }: Input): Promise<Sheet[]> {
  const workbook = archive?.find(({ name }) => name.endsWith('workbook.xml'));
  if (!archive || !workbook) {
    throw new InputError(
      `${place}: this is not an .xlsx workbook or a .kmz. Unpack it, or save the table as .xlsx or CSV.`,
    );
  }
  const { default: readXlsxFile } = await import('read-excel-file/universal');
  try {
    const hiddenRowsIn = new Map<string, Set<number>>();
    for (const entry of archive)
      if (/\.(?:xml|rels)$/.test(entry.name)) hiddenRowsIn.set(entry.name, await scanPart(entry, place));
    const sheets = await readXlsxFile(new Uint8Array(bytes).buffer, { trim: false, parseNumber: exactNumber });
    if (sheets.length === 0) throw new Error('it has no sheet');
    const listing = await attributesOf(workbook, 'sheet', place);
    const links = await attributesOf(
      archive.find(({ name }) => name.endsWith('workbook.xml.rels')),
      'Relationship',
      place,
    );
    return sheets.map(({ sheet, data }) => {
      const attributes = listing.find(({ name }) => name === sheet) ?? {};
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = links.find(({ Id }) => Id === id)?.Target?.replace(/^(?:\/?xl)?\/?/, 'xl/') ?? '';
      const hiddenRows = hiddenRowsIn.get(part) ?? new Set();
      return {
        name: String(sheet),
        rows: data.map((row) => row.map(plainCell)),
        hidden: /hidden/i.test(attributes.state ?? ''),
        hiddenRows,
      };
    });
  } catch (cause) {
    throw parseError(place, '.xlsx', cause);
  }
}

/** The attributes of each element with the given name. */
async function attributesOf(
  entry: ZipEntry | undefined,
  tag: string,
  place: string,
): Promise<Record<string, string>[]> {
  const found: Record<string, string>[] = [];
  const open: XmlVisitor['open'] = (path, attributes) => void (path.at(-1) === tag && found.push(attributes));
  if (entry) await walkXml(await contentOf(entry), place, '.xlsx', { open, close() {} });
  return found;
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

/**
 * Returns the hidden rows of a part, and checks its extent against the limits. That must come first, because the
 * library fills the gaps between cells.
 */
async function scanPart(entry: ZipEntry, place: string): Promise<Set<number>> {
  const hiddenRows = new Set<number>();
  let [rows, columns, carried] = [0, 0, ''];
  for await (const chunk of entry.chunks()) {
    const text = carried + decodeUtf8(chunk);
    for (const [tag, element, letters, row, empty] of text.matchAll(ADDRESSED_TAG)) {
      rows = Math.max(rows, Number(row));
      if (element === 'row' && /\shidden=["'](?:1|true)/.test(tag)) hiddenRows.add(Number(row));
      if (!empty)
        columns = Math.max(
          columns,
          [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
        );
    }
    carried = text.slice(-MAX_TAG_LENGTH);
    checkCityCount(rows - 1, place);
    checkCellCount(rows, columns, place);
  }
  return hiddenRows;
}
