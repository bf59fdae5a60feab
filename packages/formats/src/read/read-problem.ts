import { basename } from 'node:path';
import { parseJson } from '../json/parse-json.js';
import { readJsonValue } from '../json/read-json.js';
import { readGpx } from '../maps/read-gpx.js';
import { withMetric } from '../metric.js';
import type { Problem } from '../problem.js';
import { delimitedTable } from '../table/delimited.js';
import { readTable } from '../table/read-table.js';
import { readWorkbook } from '../table/workbook.js';
import { readTsplib } from '../tsplib/read-tsplib.js';
import { placeOf, readBytes, unpacked } from './bytes.js';
import { type DecodedText, decodeText } from './encoding.js';
import { checkReadOptions, type ReadOptions, refuseColumnFlags } from './options.js';
import { isWorkbook, syntaxOf } from './syntax.js';

/** Reads a file, or standard input for "-". */
export async function readProblem(path: string, options?: ReadOptions): Promise<Problem> {
  return parseProblem(await readBytes(path), placeOf(path), options);
}

/**
 * The content tells the format. `fileName` names the problem, and the place in messages. `maxBytes` lowers the limit
 * on what gzip or a workbook may inflate to.
 */
export async function parseProblem(
  input: Uint8Array,
  fileName: string,
  given?: ReadOptions,
  maxBytes?: number,
): Promise<Problem> {
  const options = checkReadOptions(given);
  const place = fileName.replace(/\p{Cc}/gu, ' ');
  const bytes = await unpacked(input, place, maxBytes);
  const read =
    options.format === 'xlsx' || isWorkbook(bytes, place)
      ? await readWorkbook(bytes, place, options, maxBytes)
      : await readText(await decodeText(bytes, place, options.encoding), place, options);
  const problem = { ...read, name: read.name || basename(place).replace(/(?<=.)\.\w+(?:\.gz)?$/i, '') };
  return options.metric ? withMetric(problem, options.metric) : problem;
}

async function readText(decoded: DecodedText, place: string, options: ReadOptions): Promise<Problem> {
  const { text, notes } = decoded;
  const noted = (problem: Problem): Problem => ({ ...problem, notes: [...notes, ...problem.notes] });
  switch (syntaxOf(text, place, options.format)) {
    case 'tsplib':
      refuseColumnFlags(options, place, 'a TSPLIB file');
      return readTsplib(text, place);
    case 'json':
      return noted(readJsonValue(parseJson(text, place), place, options));
    case 'gpx':
      return noted(await readGpx(text, place, options));
    case 'csv':
      return noted(readTable(await delimitedTable(decoded, place, options), options));
  }
}
