// Reads a list of legs: a table with one row for each pair of cities, such as from,to,distance.

import { InputError } from '@twintour/core';
import { type ReaderOptions, refuseColumnFlags } from '../input/options.js';
import { checkCityCount } from '../problem/limits.js';
import { listed, quoted } from '../problem/messages.js';
import { type Findings, MEASURES, type Measure, type Problem, withFindings } from '../problem/problem.js';
import { isNumeric, type NumberReader, withSettledMark } from '../table/numbers.js';
import { RowWidthCheck } from '../table/shifted-rows.js';
import {
  columnLabel,
  columnsOf,
  filledPart,
  isEmpty,
  type Row,
  rowError,
  type Table,
  trimmed,
} from '../table/table.js';
import { type GivenMatrix, matrixProblem } from './complete-matrix.js';
import { isDistanceCell, readDistance } from './distance-cells.js';
import { halfMatrixShape } from './half-matrix.js';
import { bareShape, isMatrixComment, labelledShape } from './matrix-shape.js';
import { chooseMeasure, differentEnds } from './measures.js';

export interface LegColumns {
  readonly afterLine: number;
  readonly header: readonly string[];
  readonly from: number;
  readonly to: number;
  /** The other columns that hold numbers. */
  readonly values: readonly number[];
}

const ENDING = '(?:id|fid|vid|idx|index|name|city|stop|node|point|location|place|address|code)*$';
const FROM = new RegExp(
  `^(?:(?:from|origin|orig|source|src|start|input|in|von|de|desde|origen|origine|откуда)${ENDING}|(?:city|node|stop|point|id)[1a]$)`,
);
const TO = new RegExp(
  `^(?:(?:to|destination|dest|dst|target|end|near|nach|ziel|vers|hasta|destino|куда)${ENDING}|(?:city|node|stop|point|id)[2b]$)`,
);
const MEASURE_NAMES: Record<Measure, RegExp> = {
  time: /time|duration|minut|^mins?$|second|^secs?$|hours|zeit|dauer|durée|время/,
  distance: /dist|length|km$|kilomet|met(?:er|re)s|miles|entfernung|strecke|расстояние/,
};
const OTHER_COST = /cost|weight/;
const MAX_TITLE_ROWS = 20;

const keyOf = (name: string): string =>
  name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

/** The columns of a list of legs, recognised by its header or by two columns that name the same cities. */
export function legColumns(table: Table, { format }: ReaderOptions): LegColumns | null {
  const rows = table.sample.filter((row) => !isMatrixComment(row));
  const heads = table.header ? [{ cells: table.header, line: 0 }] : rows.slice(0, MAX_TITLE_ROWS);
  const columnsAfter = (line: number, header: readonly string[], from: number, to: number): LegColumns => {
    const body = rows.filter((row) => row.line > line);
    const holdsNumbers = (column: number): boolean =>
      column !== from && column !== to && body.some(({ cells }) => isNumeric(cells[column]));
    return { afterLine: line, header, from, to, values: columnsOf(body).filter(holdsNumbers) };
  };
  for (const { cells, line } of heads) {
    const header = Array.from(cells, trimmed);
    const [from, to] = [FROM, TO].map((pattern) => header.findIndex((name) => pattern.test(keyOf(name))));
    if (from < 0 || to < 0) continue;
    const legs = columnsAfter(line, header, from, to);
    // A matrix may have cities called Start and End, and a table of stops may have such columns for its times.
    if (
      format === 'legs' ||
      (!headsMatrix(table, line) &&
        !holdsTimes(
          rows.filter((row) => row.line > line),
          from,
        ))
    )
      return legs;
  }
  const first = rows.findIndex(({ cells }) => isNumeric(cells[2]));
  if (first >= 0 && !table.header && (format === 'legs' || namesSameCities(rows.slice(first)))) {
    return columnsAfter(rows[first - 1]?.line ?? 0, rows[first - 1]?.cells.map(trimmed) ?? [], 0, 1);
  }
  if (format !== 'legs') return null;
  throw new InputError(`${table.place}: a list of legs needs the columns from, to and distance.`);
}

function headsMatrix(table: Table, line: number): boolean {
  if (table.header) return false;
  return (
    labelledShape(table)?.afterLine === line || (halfMatrixShape(table) ?? bareShape(table, { format: 'csv' })) !== null
  );
}

function holdsTimes(rows: readonly Row[], column: number): boolean {
  return rows.some(({ cells }) => /\d:\d\d|^\d{4}-\d\d-\d\d/.test(trimmed(cells[column])));
}

/** Whether the first two columns hold names, of which some repeat and some stand in both. */
function namesSameCities(rows: readonly Row[]): boolean {
  const [origins, destinations] = [0, 1].map((column) => rows.map(({ cells }) => trimmed(cells[column])));
  if (rows.length < 3 || [...origins, ...destinations].some(isDistanceCell)) return false;
  const names = new Set([...origins, ...destinations]);
  const sameInBoth = origins.filter((name, row) => name === destinations[row]).length;
  const isShared = origins.some((name) => destinations.includes(name)) && sameInBoth <= rows.length / 2;
  return isShared && (names.size <= rows.length || rows.every((row) => filledPart(row).length === 3));
}

export function readLegs(table: Table, legs: LegColumns, options: ReaderOptions): Problem {
  refuseColumnFlags(options, table.place, 'a list of legs');
  const { column, measures, findings } = chooseValueColumn(table, legs, options);
  const label = (index: number): string => columnLabel(legs.header, index);
  const notes = [`Took the rows as legs from ${label(legs.from)} to ${label(legs.to)}, measured by ${label(column)}.`];
  const { given, repeated } = withSettledMark(table, options, (numbers) => collectLegs(table, legs, column, numbers));
  const warnings = repeated
    ? [`The leg ${repeated} is listed with different lengths. The shortest counts, here and for any others.`]
    : [];
  return withFindings({ ...matrixProblem(given, options), measures }, { notes, warnings }, findings);
}

function chooseValueColumn(
  { place }: Table,
  { header, values }: LegColumns,
  options: ReaderOptions,
): { column: number; measures?: Measure[]; findings: Findings } {
  const named = (pattern: RegExp): number[] => values.filter((column) => pattern.test(keyOf(header[column] ?? '')));
  const measures = MEASURES.filter((measure) => named(MEASURE_NAMES[measure]).length > 0);
  const choice = measures.length > 0 ? chooseMeasure(measures, place, options) : null;
  const fitting = named(choice ? MEASURE_NAMES[choice.measure] : OTHER_COST);
  const totals = fitting.filter((column) => /^(?:total|agg)/i.test(header[column]));
  const candidates = [totals, fitting, values].find(({ length }) => length > 0) ?? [];
  if (candidates.length === 1)
    return { column: candidates[0], measures: choice ? measures : undefined, findings: choice ?? {} };
  const cause =
    candidates.length === 0
      ? 'no column holds their lengths'
      : `their length could be any of ${listed(candidates.map((column) => columnLabel(header, column)))}`;
  throw new InputError(
    `${place}: this is a list of legs, but ${cause}. Call one column "distance" or "time". For points, give --x and --y.`,
  );
}

function collectLegs(
  table: Table,
  legs: LegColumns,
  column: number,
  numbers: NumberReader,
): { given: GivenMatrix; repeated: string | null } {
  const cityOf = new Map<string, number>();
  const [origins, destinations, lengths]: number[][] = [[], [], []];
  const cityIn = (row: Row, end: number): number => {
    const name = trimmed(row.cells[end]);
    if (name === '')
      throw rowError(table, row, `${columnLabel(legs.header, end)} is empty. Name both ends of each leg.`);
    if (!cityOf.has(name)) checkCityCount(cityOf.set(name, cityOf.size).size, table.place, 'matrixCities');
    return cityOf.get(name) as number;
  };
  const body = table.sample.filter(({ line }) => line > legs.afterLine);
  const widths = new RowWidthCheck(table, body, legs.header.length || body[0].cells.length);
  table.forEachRow(legs.afterLine, (row) => {
    const { cells } = row;
    if (
      isEmpty(cells) ||
      isMatrixComment(row) ||
      (cells[column] === legs.header[column] && cells[legs.from] === legs.header[legs.from])
    )
      return;
    widths.check(row);
    origins.push(cityIn(row, legs.from));
    destinations.push(cityIn(row, legs.to));
    const length = readDistance(table, row, cells[column], numbers, () => quoted(cells[legs.to]));
    lengths.push(Number.isNaN(length) ? Infinity : length);
  });

  const labels = [...cityOf.keys()];
  const count = labels.length;
  const starts = new Set(origins);
  if (
    starts.size > 1 &&
    count - starts.size > 1 &&
    !destinations.some((city) => starts.has(city)) &&
    lengths.length === starts.size * (count - starts.size)
  ) {
    throw differentEnds(table.place);
  }
  const distances = new Float64Array(count * count).fill(Number.NaN);
  let repeated: string | null = null;
  for (const [leg, length] of lengths.entries()) {
    const index = origins[leg] * count + destinations[leg];
    const earlier = distances[index];
    if (!Number.isNaN(earlier) && earlier !== length)
      repeated ??= `from ${quoted(labels[origins[leg]])} to ${quoted(labels[destinations[leg]])}`;
    if (!(earlier <= length)) distances[index] = length;
  }
  return {
    given: { count, distances, gaps: 'legs', labels, dialect: { ...table.dialect, decimal: numbers.mark } },
    repeated,
  };
}
