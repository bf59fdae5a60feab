// Turns a result into the content of a file in one of the output formats.

import { InputError } from '@twintour/core';
import { quoted } from '../problem/messages.js';
import type { Problem } from '../problem/problem.js';
import { LAYERS } from '../svg/layers.js';
import { OUTPUT_FORMATS, type OutputFormat, writerOf } from './registry.js';
import type { Route } from './route.js';
import type { FileContent, RenderOptions } from './writer.js';

/** Above this, a format that spends many characters on a city would not fit in one JavaScript string. */
const MAX_CITIES_IN_MARKUP = 2_000_000;

export async function renderResult(
  format: OutputFormat,
  problem: Problem,
  result: Route,
  options: RenderOptions = {},
): Promise<FileContent> {
  checkRenderable(format, problem, options);
  return writerOf(format).write(problem, result, options);
}

export function checkRenderable(format: OutputFormat, problem: Problem, { layers = [] }: RenderOptions): void {
  const support = supportOf(format, problem);
  const unknown = layers.find((layer) => !LAYERS.includes(layer));
  if (unknown !== undefined)
    throw new InputError(`The layer ${quoted(unknown)} is not one of ${LAYERS.join(', ')}.`, 'BAD_OPTION');
  if (support !== true) throw new InputError(support, 'BAD_OPTION');
}

function supportOf(format: OutputFormat, problem: Problem): true | string {
  const writer = writerOf(format);
  if (writer.fitsAnySize || problem.cities.count <= MAX_CITIES_IN_MARKUP) return writer.supports(problem);
  const limit = MAX_CITIES_IN_MARKUP.toLocaleString('en-US');
  return `A route of more than ${limit} cities is too large for .${format}. Write .csv, .tour or .json.`;
}

/** The formats in which a route of this problem can be written. */
export function supportedOutputs(problem: Problem): OutputFormat[] {
  return OUTPUT_FORMATS.filter((format) => supportOf(format, problem) === true);
}
