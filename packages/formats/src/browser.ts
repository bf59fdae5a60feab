// The readers and writers that work on bytes in memory. They need no file system, so a browser bundle can hold them.

export { checkReadOptions, READ_FLAGS, type ReadOptions } from './input/check-options.js';
export { unpacked } from './input/input.js';
export { parseProblem, type StopsFile } from './input/parse-problem.js';
export { type InputPreview, previewInput } from './input/preview.js';
export { INPUT_TITLES } from './input/registry.js';
export { isRecord, parseJson } from './json/parse-json.js';
export { renderCities } from './output/cities.js';
export { CONTENT_TYPES, OUTPUT_FORMATS, type OutputFormat } from './output/registry.js';
export { renderResult, supportedOutputs } from './output/render.js';
export type { Route } from './output/route.js';
export * from './points.js';
export { rowAt, textOf } from './problem/packed-rows.js';
export { isOnGlobe, labelOf } from './problem/problem.js';
export { LAYERS, type Layer } from './svg/layers.js';
export { csvLine } from './text/csv-cells.js';
export { escapeXml } from './text/xml.js';
export { checkTour, type TourCheck } from './tours/check-tour.js';
export { parseTour } from './tours/parse-tour.js';
