// Writes the user's rows in visiting order as CSV, in the dialect and encoding that they came in.

import { type Route, stopsOf } from '../output/route.js';
import { outputRows } from '../output/rows.js';
import type { FileContent, OutputWriter } from '../output/writer.js';
import { type Cell, textOf } from '../problem/packed-rows.js';
import { PLAIN_DIALECT, type Problem } from '../problem/problem.js';
import { csvLine } from '../text/csv-cells.js';
import { encodeText } from '../text/encoding.js';

export const CSV_OUTPUT: OutputWriter<'csv'> = {
  name: 'csv',
  // No character set is named, because the file keeps the input's.
  contentType: 'text/csv',
  supports: () => true,
  write: renderCsv,
};

function renderCsv(problem: Problem, route: Route): Promise<FileContent> {
  const { delimiter, decimal, lineEnd, encoding, byteOrderMark } = problem.source?.dialect ?? PLAIN_DIALECT;
  const spelt = (cell: Cell): string => (typeof cell === 'number' ? String(cell).replace('.', decimal) : textOf(cell));
  const { columns, cellsAt } = outputRows(problem);
  const lines = [csvLine(columns, delimiter)];
  for (const stop of stopsOf(problem, route)) lines.push(csvLine(cellsAt(stop).map(spelt), delimiter));
  return encodeText(lines.join(lineEnd) + lineEnd, encoding, byteOrderMark);
}
