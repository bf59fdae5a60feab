// Reads a tour that the user gives: a TSPLIB tour, a JSON result, a table with the id column, or a plain list.

import { InputError } from '@twintour/core';
import { cityFinder, idOf, tourIds } from '@twintour/geometry';
import { platform } from '#platform';
import { sheetTable } from '../excel/read-xlsx.js';
import { type Input, openInput, unpacked } from '../input/input.js';
import { DELIMITERS, type ReaderOptions } from '../input/options.js';
import { inputFormatOf } from '../input/registry.js';
import { isRecord, parseJson } from '../json/parse-json.js';
import { outputRows } from '../output/rows.js';
import { checkCityCount } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import { textOf } from '../problem/packed-rows.js';
import { PLAIN_DIALECT, type Problem } from '../problem/problem.js';
import { columnsCalled } from '../table/column-names.js';
import { delimitedTable } from '../table/delimited.js';
import { isEmpty, type Table, trimmed } from '../table/table.js';
import { Lines } from '../text/lines.js';
import { parseTsplib } from '../tsplib/document.js';
import { OPEN_PATH_MARK } from '../tsplib/write-tsplib.js';

export interface GivenTour {
  /** In visiting order. Whether they make a tour of the problem is for `checkTour` to say. */
  readonly ids: string[];
  /** Whether the file says that it is a path, as our own .tour and .json do. */
  readonly open: boolean;
}

export async function parseTour(...given: Parameters<typeof parseGivenTour>): Promise<string[]> {
  return (await parseGivenTour(...given)).ids;
}

export async function parseGivenTour(
  content: Uint8Array,
  fileName: string,
  problem: Problem,
  maxBytes?: number,
): Promise<GivenTour> {
  // A tour that is not Unicode is most likely in its problem's code page.
  const { encoding } = problem.source?.dialect ?? PLAIN_DIALECT;
  const bytes = await unpacked(content, fileName, maxBytes);
  const options = /^utf/i.test(encoding) || platform.isUtf8(bytes) ? {} : { encoding };
  const { ids, open } = await tourIn(await openInput(bytes, fileName, options, maxBytes), problem);
  if (ids.length === 0) throw new InputError(`${fileName}: there is no tour. Give a .tour, a result or a list of ids.`);
  return { ids: tourIds(problem, withoutExtraItem(ids, problem.cities.count)), open };
}

/** Drops the first city where it comes again at the end, or the count of cities that Concorde writes first. */
function withoutExtraItem(ids: string[], count: number): string[] {
  if (ids.length !== count + 1) return ids;
  if (ids[0] === ids.at(-1)) return ids.slice(0, -1);
  return ids[0] === String(count) && ids.includes('0') ? ids.slice(1) : ids;
}

async function tourIn(input: Input, problem: Problem): Promise<GivenTour> {
  const { decoded, place, opening } = input;
  const { text } = decoded;
  switch (inputFormatOf(input).name) {
    case 'tsplib':
      return {
        ids: idsOfNumbers(parseTsplib(text, place).tour ?? [], problem),
        open: opening.includes(OPEN_PATH_MARK),
      };
    case 'json': {
      const value = parseJson(text, place);
      return { ids: idsInJson(value, place), open: isRecord(value) && value.closed === false };
    }
    case 'csv':
      return { ids: (await idsInCsv(input, problem)) ?? idsInList(text, place, problem), open: false };
    case 'xlsx':
      return { ids: idsInTable(await sheetTable(input), problem) ?? [], open: false };
    default:
      return { ids: [], open: false };
  }
}

/** A TSPLIB tour counts cities from 1. Numbers that cannot be meant so are taken as ids, or as counting from 0. */
function idsOfNumbers(numbers: number[], problem: Problem): string[] {
  const isPosition = (number: number): boolean => number >= 1 && number <= problem.cities.count;
  if (numbers.every(isPosition)) return numbers.map((number) => idOf(problem, number - 1));
  const cityOf = cityFinder(problem);
  const ids = tourIds(problem, numbers.map(String));
  if (ids.every((id) => cityOf(id) >= 0)) return ids;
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

async function idsInCsv({ decoded, place, opening }: Input, problem: Problem): Promise<string[] | null> {
  const { columns, idColumn } = outputRows(problem);
  if (!opening.toLowerCase().includes(columns[idColumn].toLowerCase().split('"')[0])) return null;
  const own = Object.entries(DELIMITERS).find(([, mark]) => mark === problem.source?.dialect.delimiter)?.[0];
  for (const delimiter of [own ?? 'comma', undefined] as ReaderOptions['delimiter'][]) {
    const ids = idsInTable(await delimitedTable(decoded, place, { delimiter }), problem);
    if (ids) return ids;
  }
  return null;
}

/** The column that is named like the problem's id column, or null if there is none. */
function idsInTable(table: Table, problem: Problem): string[] | null {
  const { columns, idColumn } = outputRows(problem);
  const cityOf = cityFinder(problem);
  for (const { cells, line } of table.sample.slice(0, 20)) {
    const header = cells.map(trimmed);
    const column = header[idColumn] === columns[idColumn] ? idColumn : columnsCalled(columns[idColumn], header)[0];
    if (column === undefined || header.every((name) => cityOf(name) >= 0)) continue;
    const ids: string[] = [];
    table.forEachRow(line, (row) => {
      const id = textOf(row.cells[column]);
      if (!isEmpty(row.cells)) checkCityCount(ids.push(cityOf(id) >= 0 ? id : id.trim()) - 1, table.place);
    });
    return ids;
  }
  return null;
}

/** One id on each line, or several with commas, semicolons or blanks between. */
function idsInList(text: Uint8Array, place: string, problem: Problem): string[] {
  const cityOf = cityFinder(problem);
  const isId = (id: string): boolean => cityOf(id) >= 0;
  const isItem = (word: string): boolean => isId(word) || /^\d+$/.test(word);
  const lines = new Lines(text, place);
  const ids: string[] = [];
  for (let line = lines.next(); line !== null; line = lines.next()) {
    if (line.startsWith('#') && !isId(line)) continue;
    const words = isId(line) ? [line] : line.split(/[,;\t]/.test(line) ? /[,;\t]/ : / /).map((word) => word.trim());
    for (const id of words.some(isId) || words.every(isItem) ? words : [line])
      if (id) checkCityCount(ids.push(id) - 1, place);
  }
  return ids;
}
