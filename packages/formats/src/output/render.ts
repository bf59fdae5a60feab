// Turns a result into the content of a file in one of the output formats.

import { InputError } from '@twintour/core';
import { quoted } from '../problem/messages.js';
import type { Problem } from '../problem/problem.js';
import { LAYERS } from '../svg/layers.js';
import { OUTPUT_FORMATS, type OutputFormat, writerOf } from './registry.js';
import type { Route } from './route.js';
import type { FileContent, RenderOptions } from './writer.js';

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
  const support = writerOf(format).supports(problem);
  const unknown = layers.find((layer) => !LAYERS.includes(layer));
  if (unknown !== undefined)
    throw new InputError(`The layer ${quoted(unknown)} is not one of ${LAYERS.join(', ')}.`, 'BAD_OPTION');
  if (support !== true) throw new InputError(support, 'BAD_OPTION');
}

/** The formats in which a route of this problem can be written. */
export function supportedOutputs(problem: Problem): OutputFormat[] {
  return OUTPUT_FORMATS.filter((format) => writerOf(format).supports(problem) === true);
}
