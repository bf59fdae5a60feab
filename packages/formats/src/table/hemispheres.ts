import type { Heading } from './heading.js';
import type { Cell } from './packed-rows.js';
import { type Row, startsAsComment, trimmed } from './table.js';

/** Degrees whose sign stands elsewhere: in a column of letters after each coordinate, or in a heading like "Lon (W)". */
export interface Hemispheres {
  readonly note: string;
  /** Whether a row lies west, for axis 0, or south, for axis 1. */
  isNegative(cells: readonly Cell[], axis: number): boolean;
}

const LETTERS = [/^(?:E|east|(W|west))$/i, /^(?:N|north|(S|south))$/i];
const HEADINGS = [/(?:[([°]|deg(?:rees)?[ _]) ?(?:W|west)[)\]]?$/i, /(?:[([°]|deg(?:rees)?[ _]) ?(?:S|south)[)\]]?$/i];

/** `columns` are those of the longitude and the latitude. */
export function hemispheresOf({ header, rows }: Heading, columns: readonly number[]): Hemispheres | null {
  const letterOf = (cells: readonly Cell[], axis: number): RegExpExecArray | null =>
    LETTERS[axis].exec(trimmed(cells[columns[axis] + 1]));
  const hasLetters = ({ cells }: Row): boolean => letterOf(cells, 0) !== null && letterOf(cells, 1) !== null;
  const data = rows.filter((row) => !startsAsComment(row));
  if (data.filter(hasLetters).length > data.length / 2) {
    return {
      note: 'Took the column after each coordinate as its hemisphere.',
      isNegative: (cells, axis) => letterOf(cells, axis)?.[1] !== undefined,
    };
  }
  const headed = HEADINGS.map((pattern, axis) => pattern.test(header?.[columns[axis]] ?? ''));
  if (!headed.includes(true)) return null;
  const sides = ['west', 'south'].filter((_, axis) => headed[axis]).join(' and ');
  return { note: `Took the degrees as ${sides}, as the header says.`, isNegative: (_, axis) => headed[axis] };
}
