import type { ReadOptions } from '../read/options.js';
import { columnsCalled, columnsNamedAs, type Role } from './column-names.js';
import { angleOf, isNumeric } from './numbers.js';
import type { Cell } from './packed-rows.js';
import { filledPart, type Row, startsAsComment, type Table, trimmed } from './table.js';

/** Where a table's data starts, below any title. */
export interface Heading {
  readonly header: readonly string[] | null;
  /** The data starts after this line. */
  readonly afterLine: number;
  /** How many rows above the header or the data were passed over. */
  readonly titleRows: number;
  /** The sample's rows of data. */
  readonly rows: readonly Row[];
}

const UNIT = /^[([]?(?:-|units?|[mck]?m|µm|in|inch|mils?|ft|px|deg|degrees?|°[NE]?|мм|м|км|град)[)\]]?$/i;

export function numberCount({ cells }: Row): number {
  return cells.filter(isNumeric).length;
}

/** The columns in which most rows of data have a number. */
export function numericColumns(rows: readonly Row[]): number[] {
  const data = rows.filter((row) => !startsAsComment(row) && numberCount(row) >= 2);
  const width = Math.max(0, ...data.map(({ cells }) => cells.length));
  const isMostlyNumeric = (column: number): boolean =>
    data.filter(({ cells }) => isNumeric(cells[column])).length > data.length / 2;
  return Array.from({ length: width }, (_, column) => column).filter(isMostlyNumeric);
}

/** The heading whose header names both coordinates, by their usual names or as the flags do. */
export function namedHeading(table: Table, options: ReadOptions): Heading | null {
  const { sample } = table;
  if (table.header) return { header: table.header, afterLine: 0, titleRows: 0, rows: sample };
  let withoutData: Heading | null = null;
  let dataSeen = false;
  for (const [index, row] of sample.entries()) {
    const [numbers, width] = [numberCount(row), filledPart(row).length];
    const header = numbers < width - 1 ? headerOf(table, row, sample[index + 1]) : null;
    const columns = header && coordinatesNamed(header, options);
    dataSeen ||= !columns && numbers >= 2;
    if (!columns) continue;
    const below = sample.slice(index + 1);
    const hasUnits = below.length > 0 && columns.every((column) => UNIT.test(trimmed(below[0].cells[column])));
    const rows = hasUnits ? below.slice(1) : below;
    const heading = { header, afterLine: hasUnits ? below[0].line : row.line, titleRows: index, rows };
    const first = rows.find((next) => !startsAsComment(next)) ?? rows[0];
    if (first && columns.every((column) => isCoordinate(first.cells[column]))) return heading;
    if (!dataSeen && (!startsAsComment(row) || !first)) withoutData = heading;
  }
  return withoutData;
}

/** The heading of a table whose header, if it has one, says nothing that we know. */
export function unnamedHeading(table: Table): Heading {
  const { sample } = table;
  const columns = numericColumns(sample);
  const width = sample.findLast((row) => !startsAsComment(row) && numberCount(row) >= 2)?.cells.length;
  // One number in its place makes a row data, so that a damaged first row is refused and not taken for a title.
  const isData = (row: Row): boolean =>
    !startsAsComment(row) &&
    !isIndexHeader(row) &&
    row.cells.length > 1 &&
    columns.some((column) => isNumeric(row.cells[column])) &&
    (table.dialect.delimiter !== ' ' || row.cells.length === width || columns.every((c) => isNumeric(row.cells[c])));
  let first = sample.findIndex(isData);
  if (first < 0) first = Math.min(1, sample.length);
  while (first > 0 && /^#\S/.test(trimmed(sample[first - 1].cells[0])) && numberCount(sample[first - 1]) >= 2) first--;

  const above = sample[first - 1];
  const names = above && !startsAsComment(above) ? headerOf(table, above, sample[first]) : null;
  const header = names && columns.every((column) => names[column]?.trim()) ? names : null;
  return { header, afterLine: above?.line ?? 0, titleRows: header ? first - 1 : first, rows: sample.slice(first) };
}

/** A row as a header, without the "#" that some programs put before one. Null if it cannot head the row below. */
function headerOf({ dialect }: Table, row: Row, below: Row | undefined): string[] | null {
  const names = row.cells.map(trimmed);
  if (dialect.delimiter !== ' ') return [names[0].replace(/^#\s*(?=\S)/, ''), ...names.slice(1)];
  const width = below?.cells.length ?? names.length;
  if (/^[#%]$/.test(names[0]) && names.length === width + 1) return names.slice(1);
  return names.length === width || (names.length < width && !startsAsComment(row)) ? names : null;
}

function coordinatesNamed(header: readonly string[], options: ReadOptions): number[] | null {
  const find = (role: Role): number | undefined => {
    const flag = options[role];
    return (flag === undefined || /^\d+$/.test(flag) ? columnsNamedAs(role, header) : columnsCalled(flag, header))[0];
  };
  const pairs = [
    [find('lat'), find('lon')],
    [find('x'), find('y')],
  ];
  return pairs.find((pair): pair is number[] => !pair.includes(undefined) && pair[0] !== pair[1]) ?? null;
}

function isCoordinate(cell: Cell): boolean {
  return isNumeric(cell) || !Number.isNaN(angleOf(cell, 'NSEW'));
}

/** ",0,1" is how pandas heads columns that have no names. */
function isIndexHeader({ cells }: Row): boolean {
  return cells.length > 2 && cells.every((cell, column) => trimmed(cell) === (column === 0 ? '' : `${column - 1}`));
}
