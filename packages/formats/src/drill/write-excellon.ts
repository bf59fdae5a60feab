// Writes a drill file back with each tool's holes in a shorter order. Every other line stays as it was.

import { type Route, tourOf } from '../output/route.js';
import type { FileContent, OutputWriter } from '../output/writer.js';
import { PLAIN_DIALECT, type Problem } from '../problem/problem.js';
import { decodeUtf8 } from '../text/bytes.js';
import { encodeText } from '../text/encoding.js';
import { commandOf, type Hole, parseExcellon } from './excellon.js';
import { shortPath } from './short-path.js';

export const EXCELLON_OUTPUT: OutputWriter<'drl'> = {
  name: 'drl',
  contentType: 'text/plain',
  supports: ({ format, name }) =>
    format === 'excellon' || `${name} is not an Excellon drill file, so it cannot be written as .drl. Write .csv.`,
  write: renderExcellon,
};

async function renderExcellon(problem: Problem, route: Route): Promise<FileContent> {
  const { lines, holes } = parseExcellon(decodeUtf8(problem.document as Uint8Array), problem.name);
  const runs = new Map<number, number[]>();
  for (const hole of tourOf(problem, route)) {
    const { run } = holes[hole];
    if (!runs.has(run)) runs.set(run, []);
    runs.get(run)?.push(hole);
  }
  const order: number[] = [];
  for (const [, members] of [...runs].sort(([a], [b]) => a - b)) {
    for (const hole of runs.size === 1 ? members : await shortPath(problem.cities, members, route.closed))
      order.push(hole);
  }

  const output = [...lines];
  for (const [slot, hole] of order.entries()) {
    const previous = slot > 0 && holes[slot - 1].run === holes[slot].run ? holes[order[slot - 1]] : null;
    const followsSameLine = hole === slot && (slot === 0 || order[slot - 1] === slot - 1);
    const text = lines[holes[hole].line].replace(/[\r\n]+$/, '');
    const lineEnd = /[\r\n]*$/.exec(lines[holes[slot].line].slice(-2))?.[0];
    output[holes[slot].line] = (followsSameLine ? text : withOmittedAxis(text, holes[hole], previous)) + lineEnd;
  }
  const { encoding, byteOrderMark } = problem.source?.dialect ?? PLAIN_DIALECT;
  return encodeText(output.join(''), encoding, byteOrderMark);
}

/** A line may omit an axis that is unchanged. After reordering, the axis is spelt out unless it is still unchanged. */
function withOmittedAxis(text: string, hole: Hole, previous: Hole | null): string {
  const command = commandOf(text);
  if (!command.includes('X') && previous?.x !== hole.x) return text.replace(/y/i, (letter) => `X${hole.x}${letter}`);
  if (!command.includes('Y') && previous?.y !== hole.y)
    return text.replace(/^[^;]*[\d.]/, (start) => `${start}Y${hole.y}`);
  return text;
}
