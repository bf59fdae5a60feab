// Parses the data sections of a TSPLIB file: nodes, edge weights and lists of node numbers.
import type { InputError } from '@twintour/core';
import { checkCityCount, coordinateFault, distanceFault } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import { type Lines, plainNumber } from '../text/lines.js';

/** A section's data, and the line that ended it. */
export interface Section<Data> {
  readonly data: Data;
  readonly next: string | null;
}

export interface Nodes {
  readonly ids: number[];
  readonly axes: number[][];
}

/** The columns that a row of each layout holds. A layout by columns is its mirror image by rows. */
const LAYOUTS: Record<string, (row: number, count: number) => [first: number, end: number]> = {
  FULL_MATRIX: (_row, count) => [0, count],
  UPPER_ROW: (row, count) => [row + 1, count],
  LOWER_COL: (row, count) => [row + 1, count],
  LOWER_ROW: (row) => [0, row],
  UPPER_COL: (row) => [0, row],
  UPPER_DIAG_ROW: (row, count) => [row, count],
  LOWER_DIAG_COL: (row, count) => [row, count],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_DIAG_COL: (row) => [0, row + 1],
};

const KEYWORD_LINE = /^(?:EOF\b|[a-z_]+_SECTION\b|[a-z_]+\s*:)/i;

export function isComment(line: string): boolean {
  return line.startsWith('#') || line.startsWith('```');
}

/** Hands each line of data to `visit`, and returns the line that ends the section. */
function forEachLine(lines: Lines, visit: (line: string) => void): string | null {
  for (let line = lines.next(); line !== null; line = lines.next()) {
    if (KEYWORD_LINE.test(line)) return line;
    if (!isComment(line)) visit(line);
  }
  return null;
}

/** The same for sections in which line breaks mean nothing. */
function forEachWord(lines: Lines, visit: (word: string) => void): string | null {
  return forEachLine(lines, (line) => {
    for (const [word] of line.matchAll(/\S+/g)) visit(word);
  });
}

export function readNodes(lines: Lines, axisCount: number): Section<Nodes> {
  const ids: number[] = [];
  const axes = Array.from({ length: axisCount }, (): number[] => []);
  const next = forEachLine(lines, (line) => {
    const words = line.split(/\s+/, axisCount + 2);
    if (words.length !== axisCount + 1 || !/^\d{1,15}$/.test(words[0])) {
      throw lines.error(`expected a node's number and ${axisCount} coordinates, but found ${quoted(line)}.`);
    }
    checkCityCount(ids.push(Number(words[0])), lines.place);
    for (let axis = 0; axis < axisCount; axis++) {
      const value = plainNumber(words[axis + 1]);
      const fault = coordinateFault(value);
      if (fault) throw lines.error(`the coordinate ${quoted(words[axis + 1])} ${fault}. Write it like 12.5.`);
      axes[axis].push(value);
    }
  });
  return { data: { ids, axes }, next };
}

export function readWeights(lines: Lines, layout: string, count: number): Section<Float64Array> {
  if (!Object.hasOwn(LAYOUTS, layout)) {
    throw lines.error(`EDGE_WEIGHT_FORMAT ${quoted(layout)} is not one of ${Object.keys(LAYOUTS).join(', ')}.`);
  }
  checkCityCount(count, `${lines.place} DIMENSION`, 'matrixCities');
  const columnsOf = LAYOUTS[layout];
  let expected = 0;
  for (let row = 0; row < count; row++) expected += columnsOf(row, count)[1] - columnsOf(row, count)[0];
  const miscount = (found: string): InputError =>
    lines.error(`${layout} with DIMENSION ${count} takes ${expected} weights, but the file has ${found}.`);
  if (lines.bytesLeft < expected) throw miscount('fewer');

  const matrix = new Float64Array(count * count);
  const mirrored = layout !== 'FULL_MATRIX';
  let [found, row, column, end] = [0, -1, 0, 0];
  const next = forEachWord(lines, (word) => {
    if (++found > expected) throw miscount('more');
    while (column === end) [column, end] = columnsOf(++row, count);
    if (row !== column) {
      const weight = plainNumber(word);
      const fault = distanceFault(weight);
      if (fault) throw lines.error(`the weight ${quoted(word)} ${fault}.`);
      matrix[row * count + column] = weight;
      if (mirrored) matrix[column * count + row] = weight;
    }
    column++;
  });
  if (found < expected) throw miscount(String(found));
  return { data: matrix, next };
}

/** Node numbers up to the -1 that ends a list of edges or a tour. */
export function readNodeList(lines: Lines): Section<number[]> {
  const nodes: number[] = [];
  let ended = false;
  const next = forEachWord(lines, (word) => {
    if (word === '-1') ended = true;
    else if (!/^\d{1,15}$/.test(word)) throw lines.error(`${quoted(word)} is not a node's number.`);
    else if (ended) throw lines.error('the list goes on after its -1. Keep one list in a section.');
    else checkCityCount(nodes.push(Number(word)) / 2, lines.place);
  });
  return { data: nodes, next };
}
