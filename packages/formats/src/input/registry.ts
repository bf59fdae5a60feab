// The input formats. To add one, write an `InputFormat` and list it here.

import { EXCELLON_INPUT } from '../drill/read-excellon.js';
import { XLSX_INPUT } from '../excel/read-xlsx.js';
import { JSON_INPUT } from '../json/read-json.js';
import { GPX_INPUT } from '../maps/read-gpx.js';
import { KML_INPUT } from '../maps/read-kml.js';
import { CSV_INPUT } from '../table/read-csv.js';
import { TSPLIB_INPUT } from '../tsplib/read-tsplib.js';
import type { Input, InputFormat } from './input.js';

/** The first that detects an input reads it. CSV takes any text, so it comes last. */
const INPUT_FORMATS = [KML_INPUT, XLSX_INPUT, JSON_INPUT, GPX_INPUT, TSPLIB_INPUT, EXCELLON_INPUT, CSV_INPUT] as const;

/** `matrix` and `legs` say what a table holds, whichever format it is saved in. `geojson` is a kind of JSON. */
export const INPUT_FORMAT_NAMES = [
  ...INPUT_FORMATS.map(({ name }) => name),
  ...(['geojson', 'matrix', 'legs'] as const),
];
export type InputFormatName = (typeof INPUT_FORMAT_NAMES)[number];

export const INPUT_TITLES: readonly string[] = INPUT_FORMATS.map(({ name, title }) => title ?? name).toReversed();

/** The format that `--format` names, or else the one that the content shows. A zip file always goes by its content. */
export function inputFormatOf(input: Input): InputFormat {
  const wanted = input.options.format === 'geojson' ? 'json' : input.options.format;
  const named = input.archive ? undefined : INPUT_FORMATS.find(({ name }) => name === wanted);
  return named ?? INPUT_FORMATS.find((format) => format.detect(input)) ?? CSV_INPUT;
}
