import { isUtf8 } from 'node:buffer';
import { InputError } from '@twintour/core';
import { cityFinder, idOf } from '@twintour/geometry';
import { isRecord, parseJson } from '../json/parse-json.js';
import { checkCityCount, type Problem, quoted } from '../problem.js';
import { placeOf, readBytes, unpacked } from '../read/bytes.js';
import { type DecodedText, decodeText } from '../read/encoding.js';
import { Lines } from '../read/lines.js';
import { DELIMITERS, type ReadOptions } from '../read/options.js';
import { syntaxOf } from '../read/syntax.js';
import { columnsCalled } from '../table/column-names.js';
import { delimitedTable } from '../table/delimited.js';
import { textOf } from '../table/packed-rows.js';
import { isEmpty, trimmed } from '../table/table.js';
import { parseTsplib } from '../tsplib/document.js';
import { outputRows } from '../write/rows.js';
import { OPEN_PATH_MARK } from '../write/tsplib.js';

export interface GivenTour {
  /** In visiting order. Whether they make a tour of the problem is for `checkTour` to say. */
  readonly ids: string[];
  /** Whether the file says that it is a path, as our own .tour and .json do. */
  readonly open: boolean;
}

/** Reads a file, or standard input for "-". */
export async function readGivenTour(path: string, problem: Problem): Promise<GivenTour> {
  return parseGivenTour(await readBytes(path), placeOf(path), problem);
}

export async function readTour(path: string, problem: Problem): Promise<string[]> {
  return (await readGivenTour(path, problem)).ids;
}

export async function parseTour(...given: Parameters<typeof parseGivenTour>): Promise<string[]> {
  return (await parseGivenTour(...given)).ids;
}

/** Takes a TSPLIB tour, a JSON result, a table with the problem's id column, or a plain list. */
async function parseGivenTour(
  input: Uint8Array,
  fileName: string,
  problem: Problem,
  maxBytes?: number,
): Promise<GivenTour> {
  const bytes = await unpacked(input, fileName, maxBytes);
  const decoded = await decodeLikeProblem(bytes, fileName, problem);
  const { ids, open } = await tourIn(decoded, fileName, problem);
  if (ids.length === 0) throw new InputError(`${fileName}: there is no tour. Give a .tour, a result or a list of ids.`);
  const returnsHome = ids.length === problem.cities.count + 1 && ids[0] === ids.at(-1);
  return { ids: returnsHome ? ids.slice(0, -1) : ids, open };
}

/** A tour that is not Unicode is most likely in its problem's code page. */
function decodeLikeProblem(bytes: Buffer, place: string, { source }: Problem): Promise<DecodedText> {
  const encoding = source?.dialect.encoding ?? 'utf-8';
  return decodeText(bytes, place, /^utf/i.test(encoding) || isUtf8(bytes) ? undefined : encoding);
}

async function tourIn(decoded: DecodedText, place: string, problem: Problem): Promise<GivenTour> {
  const { text } = decoded;
  switch (syntaxOf(text, place)) {
    case 'tsplib':
      return { ids: idsOfNumbers(parseTsplib(text, place).tour ?? [], problem), open: text.includes(OPEN_PATH_MARK) };
    case 'json': {
      const value = parseJson(text, place);
      return { ids: idsInJson(value, place), open: isRecord(value) && value.closed === false };
    }
    case 'csv':
      return { ids: (await idsInTable(decoded, place, problem)) ?? idsInList(text, place, problem), open: false };
    case 'gpx':
      return { ids: [], open: false };
  }
}

/** A TSPLIB tour counts cities from 1. Only numbers that cannot be meant so, and are all ids, are taken as ids. */
function idsOfNumbers(numbers: number[], problem: Problem): string[] {
  const isPosition = (number: number): boolean => number >= 1 && number <= problem.cities.count;
  if (numbers.every(isPosition)) return numbers.map((number) => idOf(problem, number - 1));
  const cityOf = cityFinder(problem);
  if (numbers.every((number) => cityOf(String(number)) >= 0)) return numbers.map(String);
  const stray = (number: number): string => (cityOf(String(number)) < 0 ? String(number) : `city number ${number}`);
  return numbers.map((number) => (isPosition(number) ? idOf(problem, number - 1) : stray(number)));
}

function idsInJson(value: unknown, place: string): string[] {
  const list = isRecord(value) ? value.tour : value;
  if (!Array.isArray(list)) return [];
  return list.map((id, stop) => {
    if (typeof id === 'string' || typeof id === 'number') return String(id);
    throw new InputError(`${place} stop ${stop + 1}: ${quoted(id)} is not an id. A tour is a list of ids.`);
  });
}

async function idsInTable(decoded: DecodedText, place: string, problem: Problem): Promise<string[] | null> {
  const { columns, idColumn } = outputRows(problem);
  const cityOf = cityFinder(problem);
  const own = Object.entries(DELIMITERS).find(([, mark]) => mark === problem.source?.dialect.delimiter)?.[0];
  const opening = decoded.text.toString('utf8', 0, 2 ** 16).toLowerCase();
  if (!opening.includes(columns[idColumn].toLowerCase().split('"')[0])) return null;
  for (const delimiter of [own ?? 'comma', undefined] as ReadOptions['delimiter'][]) {
    const table = await delimitedTable(decoded, place, { delimiter });
    for (const { cells, line } of table.sample.slice(0, 20)) {
      const header = cells.map(trimmed);
      const column = header[idColumn] === columns[idColumn] ? idColumn : columnsCalled(columns[idColumn], header)[0];
      if (column === undefined || header.every((name) => cityOf(name) >= 0)) continue;
      const ids: string[] = [];
      table.forEachRow(line, (row) => {
        const id = textOf(row.cells[column]);
        if (!isEmpty(row.cells)) checkCityCount(ids.push(cityOf(id) >= 0 ? id : id.trim()) - 1, place);
      });
      return ids;
    }
  }
  return null;
}

/** One id on each line, or several with commas, semicolons or blanks between. */
function idsInList(text: Buffer, place: string, problem: Problem): string[] {
  const cityOf = cityFinder(problem);
  const isId = (id: string): boolean => cityOf(id) >= 0;
  const lines = new Lines(text, place);
  const ids: string[] = [];
  for (let line = lines.next(); line !== null; line = lines.next()) {
    if (line.startsWith('#') && !isId(line)) continue;
    const words = isId(line) ? [line] : line.split(/[,;\t]/.test(line) ? /[,;\t]/ : / /).map((word) => word.trim());
    for (const id of words.some(isId) ? words : [line]) if (id) checkCityCount(ids.push(id) - 1, place);
  }
  return ids;
}
