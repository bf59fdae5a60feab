import { InputError, LIMITS } from '@twintour/core';
import { checkCityCount, damaged } from '../problem.js';
import { stringOf } from '../read/lines.js';

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** A GeoJSON feature takes four lists and objects, and this leaves room for nested properties. */
const MAX_CONTAINERS = 8 * LIMITS.cities;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

export function parseJson(bytes: Buffer, place: string): unknown {
  checkStructure(bytes, place);
  const text = stringOf(bytes, place);
  try {
    return JSON.parse(/[:,[]\s*\d{16,}\s*[,\]}]/.test(text) ? text.replace(STRING_OR_NUMBER, keptExact) : text);
  } catch (cause) {
    const position = /at position (\d+)/.exec((cause as Error).message)?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw damaged(line ? `${place} line ${line}` : place, 'JSON', cause);
  }
}

/** A whole number that a double would change, such as a 19-digit id, becomes a string. */
function keptExact(token: string): string {
  return /^\d{16,21}$/.test(token) && String(Number(token)) !== token ? `"${token}"` : token;
}

/** Holds the text to the limits in one pass over its bytes, before parsing spends memory on it. */
function checkStructure(bytes: Buffer, place: string): void {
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
      if (++containers > MAX_CONTAINERS) checkCityCount(containers, place);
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
