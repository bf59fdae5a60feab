// The output formats. To add one, write an `OutputWriter` and list it here. Flags, HTTP and downloads follow this list.

import { InputError } from '@twintour/core';
import { EXCELLON_OUTPUT } from '../drill/write-excellon.js';
import { XLSX_OUTPUT } from '../excel/write-xlsx.js';
import { JSON_OUTPUT } from '../json/write-json.js';
import { GEOJSON_OUTPUT } from '../maps/write-geojson.js';
import { GPX_OUTPUT } from '../maps/write-gpx.js';
import { KML_OUTPUT } from '../maps/write-kml.js';
import { quoted } from '../problem/messages.js';
import { SVG_OUTPUT } from '../svg/write-svg.js';
import { CSV_OUTPUT } from '../table/write-csv.js';
import { TOUR_OUTPUT } from '../tsplib/write-tsplib.js';
import type { OutputWriter } from './writer.js';

const WRITERS = [
  TOUR_OUTPUT,
  CSV_OUTPUT,
  XLSX_OUTPUT,
  JSON_OUTPUT,
  GEOJSON_OUTPUT,
  GPX_OUTPUT,
  KML_OUTPUT,
  SVG_OUTPUT,
  EXCELLON_OUTPUT,
] as const;

export const OUTPUT_FORMATS = WRITERS.map(({ name }) => name);
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const CONTENT_TYPES = Object.fromEntries(WRITERS.map(({ name, contentType }) => [name, contentType])) as Record<
  OutputFormat,
  string
>;

export function writerOf(format: OutputFormat): OutputWriter {
  const writer = WRITERS.find(({ name }) => name === format);
  if (writer) return writer;
  throw new InputError(`The format ${quoted(format)} is not one of ${OUTPUT_FORMATS.join(', ')}.`, 'BAD_OPTION');
}
