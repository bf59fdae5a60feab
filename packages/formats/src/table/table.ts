// The common form of every table, whether it comes from text, a sheet or JSON, and helpers for its rows.

import { InputError } from '@twintour/core';
import { quoted } from '../problem/messages.js';
import { type Cell, textOf } from '../problem/packed-rows.js';
import { type Dialect, PLAIN_DIALECT } from '../problem/problem.js';

export interface Row {
  readonly cells: readonly Cell[];
  /** Where the row stands, from 1: a line of text, a row of a sheet or an item of a list. */
  readonly line: number;
  /** Whether the first cell is in quotes, in which case the row is not a comment. */
  readonly startsQuoted?: boolean;
}

/** Rows from any container. One reader makes cities of them, so every format follows the same rules. */
export interface Table {
  readonly place: string;
  /** What a message calls a row. */
  readonly rowWord: string;
  readonly dialect: Dialect;
  /** The columns' names, where the container gives them apart from the rows. Every row is then a city. */
  readonly header?: readonly string[];
  /** The first rows that are not empty. */
  readonly sample: readonly Row[];
  /** Whether the sample holds every row. */
  readonly sampleIsWhole: boolean;
  /** The names of all the sheets, if the table is one of them. */
  readonly sheets?: readonly string[];
  forEachRow(afterLine: number, visit: (row: Row) => void): void;
}

export const SAMPLE_ROWS = 300;

/** The limit on rows times columns. A format that omits empty cells can describe a table far larger than its file. */
const MAX_CELLS = 50_000_000;

export function checkCellCount(rows: number, columns: number, place: string): void {
  if (rows * columns <= MAX_CELLS) return;
  const cause = `${rows} rows by ${columns} columns pass the limit of ${MAX_CELLS.toLocaleString('en')} cells`;
  throw new InputError(`${place}: ${cause}. Remove stray cells, or save it as CSV.`, 'LIMIT_EXCEEDED');
}

export function tableOfRows(place: string, rowWord: string, rows: readonly (readonly Cell[])[]): Table {
  const sample: Row[] = [];
  for (let index = 0; index < rows.length && sample.length < SAMPLE_ROWS; index++) {
    if (!isEmpty(rows[index])) sample.push({ cells: rows[index], line: index + 1 });
  }
  const forEachRow: Table['forEachRow'] = (afterLine, visit) => {
    for (let index = afterLine; index < rows.length; index++) visit({ cells: rows[index], line: index + 1 });
  };
  return { place, rowWord, dialect: PLAIN_DIALECT, sample, sampleIsWhole: sample.length < SAMPLE_ROWS, forEachRow };
}

/** The number of every column that any of the rows reaches, from 0. */
export function columnsOf(rows: readonly Row[]): number[] {
  return Array.from({ length: Math.max(0, ...rows.map(({ cells }) => cells.length)) }, (_, column) => column);
}

export function columnLabel(header: readonly string[] | null, column: number): string {
  return header?.[column] ? quoted(header[column]) : `column ${column + 1}`;
}

export function rowError({ place, rowWord }: Table, { line }: Row, cause: string): InputError {
  return new InputError(`${place} ${rowWord} ${line}: ${cause}`);
}

export function trimmed(cell: Cell): string {
  return textOf(cell).trim();
}

export function isEmpty(cells: readonly Cell[]): boolean {
  return cells.every((cell) => (typeof cell === 'string' ? cell.trim() === '' : cell === null || cell === undefined));
}

/** The cells as text, without the empty ones that trailing separators leave. */
export function filledPart({ cells }: Row): string[] {
  const texts = Array.from(cells, trimmed);
  return texts.slice(0, texts.findLastIndex((text) => text !== '') + 1);
}

/** Whether a row starts like a comment. A city whose id is "#3" does too, so callers also look for its numbers. */
export function startsAsComment({ cells }: Row): boolean {
  return typeof cells[0] === 'string' && /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|%|```)/.test(cells[0]);
}

const SUMMARY =
  /^(?:(?:grand )?totals?|sum|summe|gesamt(?:ergebnis)?|all|average|mean|итого|общий итог|всего|сумма)\s*:?$/i;

export function isSummaryLabel(text: string): boolean {
  return SUMMARY.test(text);
}

/** The names to add to `taken`, each with a number after it if it would clash. */
export function unusedNames(taken: readonly string[], wanted: readonly string[]): string[] {
  const used = new Set(taken.map((name) => name.trim().toLowerCase()));
  return wanted.map((name) => {
    let free = name;
    for (let copy = 2; used.has(free.toLowerCase()); copy++) free = `${name}_${copy}`;
    used.add(free.toLowerCase());
    return free;
  });
}
