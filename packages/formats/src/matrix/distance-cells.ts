// Reads one cell of a matrix or of a list of legs: a distance, a gap, or a mark for "no way".

import { distanceFault } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import type { Cell } from '../problem/packed-rows.js';
import { isNumeric, type NumberReader } from '../table/numbers.js';
import { type Row, rowError, type Table, trimmed } from '../table/table.js';

const GAP = /^(?:[-–—x×*?]*|n\.?\/?a\.?|nan|null|none|nil|#n\/a|\\n)$/i;
const NO_WAY = /^\+?(?:inf(?:inity)?|∞|unreachable|no (?:way|road|route))$/i;
const ZERO = /^0+(?:[.,]0*)?(?:e[+-]?0+)?(?: ?\p{L}+)?$/iu;

/** Whether a cell is a number or a mark that may stand in for one. An empty cell is too. */
export function isDistanceCell(cell: Cell): boolean {
  return isNumeric(cell) || GAP.test(trimmed(cell)) || NO_WAY.test(trimmed(cell));
}

/** Whether a cell is what a matrix has between a city and itself. */
export function isDiagonalValue(cell: Cell): boolean {
  const text = trimmed(cell).normalize('NFKC');
  return ZERO.test(text) || GAP.test(text) || NO_WAY.test(text);
}

/** The distance, NaN for a gap, or Infinity for no way. `target` names the far end of the leg in an error. */
export function readDistance(table: Table, row: Row, cell: Cell, numbers: NumberReader, target: () => string): number {
  const distance = numbers.read(cell, row);
  const fault = distanceFault(distance);
  if (!fault) return distance;
  if (typeof cell !== 'number' && GAP.test(trimmed(cell))) return Number.NaN;
  if (NO_WAY.test(trimmed(cell))) return Infinity;
  throw rowError(
    table,
    row,
    `the distance to ${target()} ${fault}: ${quoted(cell)}. Give a plain number, or inf where there is no way.`,
  );
}
