// Writes the user's rows in visiting order as CSV, in the dialect and encoding that they came in.

import { type Route, stopsOf } from '../output/route.js';
import { outputRows } from '../output/rows.js';
import type { FileContent, OutputWriter } from '../output/writer.js';
import { type Cell, textOf } from '../problem/packed-rows.js';
import { PLAIN_DIALECT, type Problem } from '../problem/problem.js';
import { concatenated } from '../text/bytes.js';
import { csvLine } from '../text/csv-cells.js';
import { encodeText } from '../text/encoding.js';

export const CSV_OUTPUT: OutputWriter<'csv'> = {
  name: 'csv',
  // No character set is named, because the file keeps the input's.
  contentType: 'text/csv',
  supports: () => true,
  fitsAnySize: true,
  write: renderCsv,
};

/** Ten million rows do not fit in one JavaScript string, so they are encoded in batches. */
const ROWS_PER_BATCH = 50_000;

async function renderCsv(problem: Problem, route: Route): Promise<FileContent> {
  const { delimiter, decimal, lineEnd, encoding, byteOrderMark } = problem.source?.dialect ?? PLAIN_DIALECT;
  const spelt = (cell: Cell): string => (typeof cell === 'number' ? String(cell).replace('.', decimal) : textOf(cell));
  const { columns, cellsAt } = outputRows(problem);
  const lines = [csvLine(columns, delimiter)];
  const batches: Uint8Array[] = [];
  const takeLines = (): Promise<FileContent> =>
    encodeText(lines.splice(0).join(lineEnd) + lineEnd, encoding, byteOrderMark && batches.length === 0);
  const asBytes = (content: FileContent): Uint8Array =>
    typeof content === 'string' ? new TextEncoder().encode(content) : content;
  for (const stop of stopsOf(problem, route)) {
    if (lines.length === ROWS_PER_BATCH) batches.push(asBytes(await takeLines()));
    lines.push(csvLine(cellsAt(stop).map(spelt), delimiter));
  }
  const last = await takeLines();
  return batches.length === 0 ? last : concatenated([...batches, asBytes(last)]);
}
