import { InputError } from '@twintour/core';
import { hasCoordinates } from '@twintour/geometry';
import { type Problem, quoted } from '../problem.js';
import { LAYERS, type Layer, renderSvg } from '../svg/drawing.js';
import { renderCsv } from './csv.js';
import { isOnGlobe, renderGeoJson, renderGpx } from './maps.js';
import type { Route } from './route.js';
import { renderTour } from './tsplib.js';

export const OUTPUT_FORMATS = ['tour', 'csv', 'json', 'geojson', 'gpx', 'svg'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** CSV names no character set, because it keeps the input's. */
export const CONTENT_TYPES: Record<OutputFormat, string> = {
  tour: 'text/plain; charset=utf-8',
  csv: 'text/csv',
  json: 'application/json',
  geojson: 'application/geo+json',
  gpx: 'application/gpx+xml',
  svg: 'image/svg+xml',
};

export interface RenderOptions {
  /** What an SVG shows. The default is the tour alone. */
  readonly layers?: readonly Layer[];
}

const RESULT_VERSION = 1;

export async function renderResult(
  format: OutputFormat,
  problem: Problem,
  result: Route,
  options: RenderOptions = {},
): Promise<string | Uint8Array> {
  checkRenderable(format, problem, options);
  switch (format) {
    case 'tour':
      return renderTour(problem, result);
    case 'svg':
      return renderSvg(problem, result, options.layers);
    case 'csv':
      return renderCsv(problem, result);
    case 'geojson':
      return renderGeoJson(problem, result);
    case 'gpx':
      return renderGpx(problem, result);
    case 'json':
      return `${JSON.stringify({ version: RESULT_VERSION, ...result })}\n`;
  }
}

export function checkRenderable(format: OutputFormat, problem: Problem, { layers = [] }: RenderOptions): void {
  const refusal = (message: string): InputError => new InputError(message, 'BAD_OPTION');
  if (!OUTPUT_FORMATS.includes(format)) {
    throw refusal(`The format ${quoted(format)} is not one of ${OUTPUT_FORMATS.join(', ')}.`);
  }
  const unknown = layers.find((layer) => !LAYERS.includes(layer));
  if (unknown !== undefined) throw refusal(`The layer ${quoted(unknown)} is not one of ${LAYERS.join(', ')}.`);
  if ((format === 'geojson' || format === 'gpx') && !isOnGlobe(problem)) {
    const wayOut = problem.cities.matrix ? 'Write .csv or .json' : 'Give --lat and --lon, or write .csv or .svg';
    throw refusal(`${problem.name} has no latitudes and longitudes, which a .${format} file needs. ${wayOut}.`);
  }
  if (format === 'svg' && !hasCoordinates(problem.cities)) {
    throw refusal(`${problem.name} is a matrix without coordinates, so it cannot be drawn. Write .csv or .json.`);
  }
}

/** The formats in which a route of this problem can be written. */
export function supportedOutputs(problem: Problem): OutputFormat[] {
  const needs = { geojson: isOnGlobe(problem), gpx: isOnGlobe(problem), svg: hasCoordinates(problem.cities) };
  return OUTPUT_FORMATS.filter((format) => needs[format as keyof typeof needs] ?? true);
}
