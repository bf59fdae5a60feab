// Finds a table's header and the row where its data starts, below any title.

import type { ColumnRole, ReaderOptions } from '../input/options.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import type { Findings } from '../problem/problem.js';
import { angleOf } from './angles.js';
import { columnsCalled, columnsNamedAs } from './column-names.js';
import { pairColumns, pairOf } from './coordinate-pairs.js';
import { isNumeric } from './numbers.js';
import { columnsOf, filledPart, type Row, rowError, startsAsComment, type Table, trimmed } from './table.js';

export interface Heading extends Findings {
  readonly header: readonly string[] | null;
  /** The data starts after this line. */
  readonly afterLine: number;
  /** How many rows above the header or the data were skipped. */
  readonly titleRows: number;
  /** The sample's rows of data. */
  readonly rows: readonly Row[];
}

const UNIT = /^[([]?(?:-|units?|[mck]?m|µm|in|inch|mils?|ft|px|deg|degrees?|°[NE]?|мм|м|км|град)[)\]]?$/i;

export function numberCount({ cells }: Row): number {
  return cells.filter(isNumeric).length;
}

/** Whether a row has two numbers, in two cells or in one. A line such as "1.5 2.5" is two cells at another delimiter. */
export function holdsPoint(row: Row): boolean {
  const mayBePair = row.cells.length > 1 || row.startsQuoted || /[(°NS]/.test(trimmed(row.cells[0]));
  return numberCount(row) >= 2 || (mayBePair && row.cells.some((cell) => pairOf(cell)?.isDistinct));
}

/** The columns in which most rows of data have a number. */
export function numericColumns(rows: readonly Row[]): number[] {
  const data = rows.filter((row) => !startsAsComment(row) && numberCount(row) >= 2);
  return columnsOf(data).filter(
    (column) => data.filter(({ cells }) => isNumeric(cells[column])).length > data.length / 2,
  );
}

/** The heading whose header names both coordinates, by their usual names or as the flags do. */
export function namedHeading(table: Table, options: ReaderOptions): Heading | null {
  const { sample } = table;
  if (table.header) return { header: table.header, afterLine: 0, titleRows: 0, rows: sample };
  if (options.header === 'no') return null;
  let withoutData: Heading | null = null;
  let dataSeen = false;
  for (const [index, row] of sample.entries()) {
    const [numbers, width] = [numberCount(row), filledPart(row).length];
    const header = numbers < width - 1 ? headerOf(table, row, sample[index + 1]) : null;
    const named = header && coordinatesNamed(header, options);
    const below = named ? sample.slice(index + 1) : [];
    const columns = named && !isLikeRowsBelow(row, below) ? named : null;
    dataSeen ||= !columns && numbers >= 2;
    if (!columns) continue;
    const hasUnits = below.length > 0 && columns.every((column) => UNIT.test(trimmed(below[0].cells[column])));
    const rows = hasUnits ? below.slice(1) : below;
    const heading = { header, afterLine: hasUnits ? below[0].line : row.line, titleRows: index, rows };
    const first = rows.find((next) => !startsAsComment(next)) ?? rows[0];
    if (first && columns.every((column) => isCoordinate(first.cells[column]))) return heading;
    if (!dataSeen && (!startsAsComment(row) || !first)) withoutData = heading;
  }
  return withoutData;
}

/** A row with numbers wherever the other rows have them is data, even if its address says "East" and "North". */
function isLikeRowsBelow(row: Row, below: readonly Row[]): boolean {
  if (!holdsPoint(row)) return false;
  const columns = [...numericColumns(below), ...pairColumns(below)];
  return columns.every((column) => holdsValue(row.cells[column]));
}

/** The heading of a table whose header, if it has one, has no name that we know. */
export function unnamedHeading(table: Table, options: ReaderOptions): Heading {
  const { sample } = table;
  const columns = [...numericColumns(sample), ...pairColumns(sample.slice(sample.length >> 1))];
  const width = sample.findLast((row) => !startsAsComment(row) && numberCount(row) >= 2)?.cells.length;
  // One number in its place makes a row data, so that a damaged first row is refused and not taken for a title.
  const isData = (row: Row): boolean =>
    !startsAsComment(row) &&
    (row.cells.length > 1 || holdsPoint(row)) &&
    columns.some((column) => holdsValue(row.cells[column])) &&
    (table.dialect.delimiter !== ' ' || row.cells.length === width || columns.every((c) => holdsValue(row.cells[c])));
  let first = sample.findIndex(isData);
  if (first < 0) first = Math.min(1, sample.length);
  while (first > 0 && /^#\S/.test(trimmed(sample[first - 1].cells[0])) && numberCount(sample[first - 1]) >= 2) first--;

  // A data frame leaves the heading of its index empty.
  const headerAbove = (index: number): string[] | null => {
    const above = sample[index - 1];
    const names =
      above && !startsAsComment(above) && options.header !== 'no' ? headerOf(table, above, sample[index]) : null;
    return names && columns.every((column) => names[column]?.trim() || (column === 0 && columns.length > 2))
      ? names
      : null;
  };
  const numbered = headerAbove(first) ? null : numberedHeader(table, first, columns, options);
  if (numbered?.isHeader) first++;
  const header = headerAbove(first);
  const titleRows = header ? first - 1 : first;
  return {
    header,
    afterLine: sample[first - 1]?.line ?? 0,
    titleRows,
    rows: sample.slice(first),
    warnings: numbered?.warnings,
  };
}

/**
 * Decides whether a first row of numbers is a header. A data frame without column names is saved with the header 0,1,
 * which could also be a city.
 */
function numberedHeader(
  table: Table,
  first: number,
  columns: readonly number[],
  options: ReaderOptions,
): (Findings & { isHeader: boolean }) | null {
  const [row, ...below] = table.sample.slice(first);
  if (options.header || below.length === 0) return { isHeader: options.header === 'yes' && below.length > 0 };
  const cells = filledPart(row);
  const hasIndex = cells[0] === '' && cells.length > 2;
  if (cells.length < 2 || !cells.slice(Number(hasIndex)).every((cell, column) => cell === String(column))) return null;
  if (hasIndex || cells.length > columns.length) return { isHeader: true };
  if (table.rowWord === 'point') return null;

  const shown = `${table.rowWord} ${row.line}, ${quoted(cells.join(','))},`;
  const values = columns.map((column) =>
    below.map((next) => Number(trimmed(next.cells[column]).replace(',', '.'))).filter(Number.isFinite),
  );
  if (values.flat().filter(Number.isInteger).length < values.flat().length / 2) {
    return {
      isHeader: true,
      warnings: [`Took ${shown} as the header of a data frame. If it is a city, give --header no.`],
    };
  }
  const isAmongOthers = values.every((others, index) => {
    const [min, max] = [Math.min(...others), Math.max(...others)];
    return Math.max(min - columns[index], columns[index] - max) <= Math.max(2, (max - min) / 10);
  });
  if (isAmongOthers)
    return { isHeader: false, warnings: [`Took ${shown} as a city. If it is a header, give --header yes.`] };
  throw rowError(
    table,
    row,
    `${quoted(cells.join(','))} may be a city or the header of a data frame. Give --header yes or --header no.`,
  );
}

/** A row as a header, without the "#" that some programs put before one. Null if it cannot head the row below. */
function headerOf({ dialect }: Table, row: Row, below: Row | undefined): string[] | null {
  const names = row.cells.map(trimmed);
  if (dialect.delimiter !== ' ') return [(names[0] ?? '').replace(/^#\s*(?=\S)/, ''), ...names.slice(1)];
  const width = below?.cells.length ?? names.length;
  if (/^[#%]$/.test(names[0]) && names.length === width + 1) return names.slice(1);
  return names.length === width || (names.length < width && !startsAsComment(row)) ? names : null;
}

function coordinatesNamed(header: readonly string[], options: ReaderOptions): number[] | null {
  const find = (role: ColumnRole): number | undefined => {
    const flag = options[role];
    return (flag === undefined || /^\d+$/.test(flag) ? columnsNamedAs(role, header) : columnsCalled(flag, header))[0];
  };
  const pairs = [
    [find('lat'), find('lon')],
    [find('x'), find('y')],
  ];
  return pairs.find((pair): pair is number[] => !pair.includes(undefined) && pair[0] !== pair[1]) ?? null;
}

function holdsValue(cell: Cell): boolean {
  return isNumeric(cell) || pairOf(cell) !== null;
}

function isCoordinate(cell: Cell): boolean {
  return isNumeric(cell) || !Number.isNaN(angleOf(cell, 'NSEW'));
}
