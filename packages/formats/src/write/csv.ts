import { PLAIN_DIALECT, type Problem } from '../problem.js';
import { encodeText } from '../read/encoding.js';
import { type Cell, textOf } from '../table/packed-rows.js';
import { csvLine } from './csv-cells.js';
import { type Route, stopsOf } from './route.js';
import { outputRows } from './rows.js';

/** The user's rows in visiting order, saved the way that they came. */
export function renderCsv(problem: Problem, route: Route): Promise<string | Uint8Array> {
  const { delimiter, decimal, lineEnd, encoding, byteOrderMark } = problem.source?.dialect ?? PLAIN_DIALECT;
  const spelt = (cell: Cell): string => (typeof cell === 'number' ? String(cell).replace('.', decimal) : textOf(cell));
  const { columns, cellsAt } = outputRows(problem);
  const lines = [csvLine(columns, delimiter)];
  for (const stop of stopsOf(problem, route)) lines.push(csvLine(cellsAt(stop).map(spelt), delimiter));
  return encodeText(lines.join(lineEnd) + lineEnd, encoding, byteOrderMark);
}
