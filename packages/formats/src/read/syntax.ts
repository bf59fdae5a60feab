import { InputError } from '@twintour/core';
import type { InputFormat } from './options.js';

export type Syntax = 'tsplib' | 'json' | 'gpx' | 'csv';

const TSPLIB_LINE = /^[ \t]*(?:(?:NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b|EDGE_WEIGHT_TYPE[ \t]*:)/im;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:[[\]{"]|-?\d[\d.e+-]*\s*[,\]]))/;

export function isWorkbook(bytes: Buffer, place: string): boolean {
  const magic = bytes.toString('hex', 0, 4);
  if (magic !== 'd0cf11e0') return magic === '504b0304';
  throw new InputError(
    `${place}: this is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.`,
  );
}

/** How a text is written: as `--format` says, or else as its start shows, or else as its name suggests. */
export function syntaxOf(text: Buffer, fileName: string, format?: InputFormat): Syntax {
  if (format === 'tsplib' || format === 'gpx' || format === 'csv') return format;
  if (format === 'json' || format === 'geojson') return 'json';
  const start = text.toString('utf8', 0, 2 ** 16);
  if (JSON_START.test(start)) return 'json';
  if (/^\s*<(?:\?xml|!|[\w:]*gpx\b|kml\b|html\b)/i.test(start)) return 'gpx';
  if (TSPLIB_LINE.test(start)) return 'tsplib';
  if (/\.a?tsp$/i.test(fileName) && /^\s*(?:NAME|TYPE|COMMENT|DIMENSION)\s*:/i.test(start)) return 'tsplib';
  return /\.(?:geo)?json$/i.test(fileName) && /[[{]/.test(start) ? 'json' : 'csv';
}
