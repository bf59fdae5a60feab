// The library's `render`: a result as the contents of an output file.
import type { SolveResult } from '@twintour/actors';
import { InputError } from '@twintour/core';
import type { Layer, OutputFormat } from '@twintour/formats';
import type { UserMetric } from '@twintour/geometry';
import { checkNames } from './call-options.js';
import { type Points, type Problem, problemOf } from './input.js';

export interface RenderOptions {
  readonly format: OutputFormat;
  /** What an SVG shows. The default is the tour alone. */
  readonly layers?: readonly Layer[];
  /** The metric that was given to `solve`, if any. */
  readonly metric?: UserMetric;
}

/** The relative difference allowed between two sums of the same legs. Rounding causes far less. */
const TOLERANCE = 1e-9;

/** A result as the bytes of a file. They are UTF-8, except that CSV keeps the encoding of its input. */
export async function render(
  input: Problem | Points,
  result: SolveResult,
  options: RenderOptions,
): Promise<Uint8Array> {
  checkNames(options, ['format', 'layers', 'metric']);
  const { format, layers, metric } = options;
  if (layers !== undefined && !Array.isArray(layers)) throw new InputError('layers must be a list.', 'BAD_OPTION');
  if (!Array.isArray(result?.tour)) throw new InputError('The result must be one that solve or a job gave.');

  const { checkTour, renderResult } = await import('@twintour/formats');
  const problem = problemOf(input, metric);
  const { length, faults } = checkTour(problem, result.tour, result.closed);
  if (length === null) throw new InputError(`The result is not a tour of ${problem.name}. ${faults.join(' ')}`);
  if (Math.abs(length - result.length) > TOLERANCE * Math.abs(length)) {
    const cause = `The tour measures ${length} here, but ${result.length} in the result`;
    throw new InputError(`${cause}. Give the same input and metric as to solve.`);
  }
  // Files hold the same fields whoever writes them, and only the library's result has `order`.
  const { order, ...written } = result as SolveResult & { order?: unknown };
  const content = await renderResult(format, problem, written, { layers });
  return typeof content === 'string' ? Buffer.from(content) : content;
}
