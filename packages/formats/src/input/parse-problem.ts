// Reads a problem from the bytes of a file, in whichever input format they are.

import { holdsCoordinates, stopsWithoutCoordinates, withStops } from '../matrix/stops-table.js';
import { outlierFindings } from '../problem/plausibility.js';
import { type Problem, withFindings } from '../problem/problem.js';
import { checkReadOptions, type ReadOptions } from './check-options.js';
import { type Input, openInput } from './input.js';
import { namesCoordinates } from './options.js';
import { finishProblem } from './problem-of-points.js';
import { inputFormatOf } from './registry.js';

/** The file with the table of a matrix's stops. */
export interface StopsFile {
  readonly bytes: Uint8Array;
  readonly fileName: string;
}

/**
 * `fileName` names the problem, and the input in messages. `maxBytes` lowers the limit on what gzip or a zip file may
 * inflate to. With `stops`, the input must be a matrix, and the column options apply to the table of stops.
 */
export async function parseProblem(
  content: Uint8Array,
  fileName: string,
  given?: ReadOptions,
  maxBytes?: number,
  stops?: StopsFile,
): Promise<Problem> {
  const options = checkReadOptions(given);
  if (!stops) return finishProblem(await readInput(await openInput(content, fileName, options, maxBytes)), options);
  const { x, y, z, lat, lon, id, header, metric, ...ofMatrix } = options;
  const matrix = await readInput(await openInput(content, fileName, ofMatrix, maxBytes));
  const ofStops = { x, y, z, lat, lon, id, header, encoding: options.encoding, hidden: options.hidden };
  const input = await openInput(stops.bytes, stops.fileName, ofStops, maxBytes);
  return finishProblem(withStops(matrix, await readStops(input), input.place), options);
}

async function readInput(input: Input): Promise<Problem> {
  const format = inputFormatOf(input);
  const problem = await format.read(input);
  const name = problem.name || input.place.replace(/^.*[/\\]/, '').replace(/(?<=.)\.\w+(?:\.gz)?$/i, '');
  return { format: format.name, ...problem, name, notes: [...input.decoded.notes, ...problem.notes] };
}

/** A table of stops may lack coordinates. It then gives only the rows of the output. */
async function readStops(input: Input): Promise<Problem> {
  const table = namesCoordinates(input.options) ? undefined : await inputFormatOf(input).table?.(input);
  if (table && !holdsCoordinates(table, input.options)) return stopsWithoutCoordinates(table, input.options);
  const stops = await readInput(input);
  return withFindings(stops, outlierFindings(stops));
}
