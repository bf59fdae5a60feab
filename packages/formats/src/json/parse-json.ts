// Parses JSON and JSON Lines within the limits on nesting and size, and without rounding long ids.
import { InputError, LIMITS } from '@twintour/core';
import { checkCityCount } from '../problem/limits.js';
import { parseError } from '../problem/messages.js';
import { bytesOf } from '../text/bytes.js';
import { Lines, stringOf } from '../text/lines.js';

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = bytesOf('"\\,[]{}');

/** More lists and objects would not fit Node's heap. A GeoJSON feature takes four, and so reaches this before `LIMITS`. */
const MAX_CONTAINERS = 16_000_000;

const MAX_FIRST_LINE_BYTES = 2 ** 20;
/** A JSON text sequence (RFC 7464) starts each line with this character. */
const RECORD_SEPARATOR = '\x1e';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.e+-]*|\bInfinity\b|\bNaN\b/gi;
const NEEDS_REWRITING = /[:,[]\s*(?:\d{16,}|Infinity|NaN)\s*[,\]}]/;

export function parseJson(bytes: Uint8Array, place: string): unknown {
  checkStructure(bytes, place);
  const text = stringOf(bytes, place);
  try {
    return parseText(text);
  } catch (cause) {
    const position = /at position (\d+)/.exec((cause as Error).message)?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw parseError(line ? `${place} line ${line}` : place, 'JSON', cause);
  }
}

/** JSON Lines, with one value on each line, become a list. */
export function parseJsonOrLines(bytes: Uint8Array, place: string): unknown {
  if (!isJsonLines(bytes, place)) return parseJson(bytes, place);
  checkStructure(bytes, place);
  const lines = new Lines(bytes, place);
  const values: unknown[] = [];
  for (let line = lines.next(); line !== null; line = lines.next()) {
    try {
      checkCityCount(values.push(parseText(line.replace(RECORD_SEPARATOR, ''))), place);
    } catch (cause) {
      throw parseError(`${place} line ${lines.number}`, 'JSON Lines', cause);
    }
  }
  return values;
}

/** Whether the first line is a whole value, and another follows it. */
function isJsonLines(bytes: Uint8Array, place: string): boolean {
  const lines = new Lines(bytes.subarray(0, MAX_FIRST_LINE_BYTES), place);
  const first = lines.next()?.replace(RECORD_SEPARATOR, '') ?? '';
  if (lines.next() === null) return /\.(?:jsonl|ndjson)$/i.test(place) && bytes.length <= MAX_FIRST_LINE_BYTES;
  const outsideStrings = first.replace(STRING_OR_NUMBER, '');
  return /[\]}]$/.test(first) && outsideStrings.split(/[[{]/).length === outsideStrings.split(/[\]}]/).length;
}

function parseText(text: string): unknown {
  return JSON.parse(NEEDS_REWRITING.test(text) ? text.replace(STRING_OR_NUMBER, rewritten) : text);
}

/** A whole number that a double would round, such as a 19-digit id, becomes a string. Python writes Infinity and NaN. */
function rewritten(token: string): string {
  if (token === 'Infinity' || token === 'NaN') return token === 'NaN' ? 'null' : '1e999';
  return /^\d{16,21}$/.test(token) && String(Number(token)) !== token ? `"${token}"` : token;
}

/** Checks the limits in one pass over its bytes, before parsing spends memory on it. */
function checkStructure(bytes: Uint8Array, place: string): void {
  const open: { isList: boolean; items: number; isFlat: boolean }[] = [];
  let containers = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (open.length > 0) open[open.length - 1].isFlat = false;
      if (open.push({ isList: byte === OPEN_LIST, items: 1, isFlat: true }) > LIMITS.jsonDepth) {
        throw new InputError(
          `${place}: JSON nesting is deeper than the limit of ${LIMITS.jsonDepth}.`,
          'LIMIT_EXCEEDED',
        );
      }
      if (++containers > MAX_CONTAINERS) {
        const cause = `it has more than the limit of ${MAX_CONTAINERS.toLocaleString('en-US')} lists and objects`;
        throw new InputError(`${place}: ${cause}. Save the cities as CSV.`, 'LIMIT_EXCEEDED');
      }
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      open.pop();
    } else if (byte === COMMA && open.length > 0) {
      const inner = open[open.length - 1];
      if (++inner.items <= LIMITS.matrixCities) continue;
      const isMatrixRow = inner.isList && inner.isFlat && open.at(-2)?.isList;
      checkCityCount(inner.items, place, isMatrixRow ? 'matrixCities' : 'cities');
    }
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
