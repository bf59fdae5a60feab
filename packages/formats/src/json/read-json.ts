// Reads JSON and JSON Lines. To add a format that is written in JSON, write a `JsonFormat` and list it here.

import { InputError } from '@twintour/core';
import type { InputFormat } from '../input/input.js';
import type { ReaderOptions } from '../input/options.js';
import { GEOJSON_FORMAT } from '../maps/read-geojson.js';
import type { Problem } from '../problem/problem.js';
import { GOOGLE_DISTANCE_MATRIX_FORMAT, GOOGLE_ROUTES_FORMAT } from '../routing/read-google.js';
import { OSRM_FORMAT } from '../routing/read-osrm.js';
import { VALHALLA_FORMAT } from '../routing/read-valhalla.js';
import { VROOM_FORMAT } from '../routing/read-vroom.js';
import type { JsonFormat } from './json-format.js';
import { parseJsonOrLines } from './parse-json.js';
import { PLAIN_JSON_FORMAT } from './plain-json.js';

/** The first that detects a value reads it. Plain JSON takes any value, so it comes last. */
const JSON_FORMATS: readonly JsonFormat[] = [
  GEOJSON_FORMAT,
  VROOM_FORMAT,
  VALHALLA_FORMAT,
  OSRM_FORMAT,
  GOOGLE_DISTANCE_MATRIX_FORMAT,
  GOOGLE_ROUTES_FORMAT,
  PLAIN_JSON_FORMAT,
];

const JSON_START = /^[\s\p{Cc}]*(?:\{\s*["}]|\[\s*(?:[[\]{"]|-?\d[\d.e+-]*\s*[,\]]))/u;

export const JSON_INPUT: InputFormat<'json'> = {
  name: 'json',
  title: "JSON (with GeoJSON and routing services' answers)",
  detect: ({ opening, place }) =>
    JSON_START.test(opening) || (/\.(?:geo|nd)?jsonl?$/i.test(place) && /[[{]/.test(opening)),
  read: ({ decoded, place, options }) => readJsonValue(parseJsonOrLines(decoded.text, place), place, options),
};

export function readJsonValue(value: unknown, place: string, options: ReaderOptions): Problem {
  const format = JSON_FORMATS.find(({ detect }) => detect(value)) ?? PLAIN_JSON_FORMAT;
  if (options.format === 'geojson' && format !== GEOJSON_FORMAT)
    throw new InputError(`${place}: this is not GeoJSON. Leave out --format.`);
  return { ...format.read(value, place, options), format: format.name };
}
