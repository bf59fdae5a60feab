// Turns JSON lists and objects into the rows of a table.

import { InputError, LIMITS } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import type { Heading } from '../table/heading.js';
import { readPoints } from '../table/read-points.js';
import { checkCellCount, type Table, tableOfRows } from '../table/table.js';

export function rowsOf(items: unknown[], place: string, rowWord: string): unknown[][] {
  return Array.from(items, (item, index) => {
    if (Array.isArray(item)) return item;
    if (ArrayBuffer.isView(item)) return Array.from(item as Float64Array);
    throw new InputError(`${place} ${rowWord} ${index + 1}: expected a list of numbers, but found ${quoted(item)}.`);
  });
}

/** Objects as a table, with a column for each key that any of them has. */
export function tableOfRecords(
  place: string,
  rowWord: string,
  records: readonly object[],
): Table & { header: string[] } {
  const columnOf = new Map<string, number>();
  const rows = records.map((record, index) => {
    const cells: Cell[] = [];
    for (const [key, value] of Object.entries(record)) {
      if (!columnOf.has(key)) checkCellCount(records.length, columnOf.set(key, columnOf.size).size, place);
      cells[columnOf.get(key) as number] = typeof value === 'bigint' ? String(value) : value;
      if (!isStorable(value, 2)) {
        const cause = `a value refers to itself, holds a BigInt, or passes the nesting limit of ${LIMITS.jsonDepth}`;
        throw new InputError(`${place} ${rowWord} ${index + 1}: ${cause}. Give plain data.`, 'LIMIT_EXCEEDED');
      }
    }
    return cells;
  });
  return { ...tableOfRows(place, rowWord, rows), header: [...columnOf.keys()] };
}

function isStorable(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint' || depth === 2;
  return depth < LIMITS.jsonDepth && Object.values(value).every((inner) => isStorable(inner, depth + 1));
}

/** Objects as cities, one for each. */
export function readRecords(
  records: readonly object[],
  place: string,
  rowWord: string,
  options: ReaderOptions,
): Problem {
  const table = tableOfRecords(place, rowWord, records);
  return readPoints(table, headingOfRecords(table), options);
}

export function headingOfRecords({ header, sample }: Table & { header: string[] }): Heading {
  return { header, afterLine: 0, titleRows: 0, rows: sample };
}
