// Finds the sign of degrees where it stands outside their cell: in a column of letters, or in the header.
import type { Cell } from '../problem/packed-rows.js';
import { columnsCalled } from './column-names.js';
import type { Heading } from './heading.js';
import { type Row, startsAsComment, trimmed } from './table.js';

export interface Hemispheres {
  readonly note: string;
  /** Whether a row lies west, for axis 0, or south, for axis 1. */
  isNegative(cells: readonly Cell[], axis: number): boolean;
}

const LETTERS = [/^(?:E|east|(W|west))$/i, /^(?:N|north|(S|south))$/i];
const HEADINGS = [/(?:[([°]|deg(?:rees)?[ _]) ?(?:W|west)[)\]]?$/i, /(?:[([°]|deg(?:rees)?[ _]) ?(?:S|south)[)\]]?$/i];

/** `columns` are those of the longitude and the latitude. */
export function hemispheresOf({ header, rows }: Heading, columns: readonly number[]): Hemispheres | null {
  // A photo's tags have the letter under a name like GPSLatitudeRef, which may come before its coordinate.
  const letterColumns = columns.map((column) => columnsCalled(`${header?.[column]}Ref`, header ?? [])[0] ?? column + 1);
  const letterOf = (cells: readonly Cell[], axis: number): RegExpExecArray | null =>
    LETTERS[axis].exec(trimmed(cells[letterColumns[axis]]));
  const hasLetters = ({ cells }: Row): boolean => letterOf(cells, 0) !== null && letterOf(cells, 1) !== null;
  const data = rows.filter((row) => !startsAsComment(row));
  if (data.filter(hasLetters).length > data.length / 2) {
    return {
      note: 'Took the column of letters beside each coordinate as its hemisphere.',
      isNegative: (cells, axis) => letterOf(cells, axis)?.[1] !== undefined,
    };
  }
  const headed = HEADINGS.map((pattern, axis) => pattern.test(header?.[columns[axis]] ?? ''));
  if (!headed.includes(true)) return null;
  const sides = ['west', 'south'].filter((_, axis) => headed[axis]).join(' and ');
  return { note: `Took the degrees as ${sides}, as the header says.`, isNegative: (_, axis) => headed[axis] };
}
