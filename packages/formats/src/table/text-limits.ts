// Checks a text table's bytes against the limits, which is far quicker than splitting it into cells first.
import { InputError, LIMITS } from '@twintour/core';
import { checkCityCount } from '../problem/limits.js';
import { bytesOf } from '../text/bytes.js';

const MAX_LINE_BYTES = 4 * 2 ** 20;
const [LINE_FEED, CARRIAGE_RETURN, QUOTE, HASH, ZERO, NINE] = bytesOf('\n\r"#09');

export function checkLineLengths(text: Uint8Array, place: string): void {
  for (let start = 0; start + MAX_LINE_BYTES <= text.length; start += MAX_LINE_BYTES / 2) {
    const window = text.subarray(start, start + MAX_LINE_BYTES);
    if (window.includes(LINE_FEED) || window.includes(CARRIAGE_RETURN)) continue;
    const cause = `a line is longer than the limit of ${MAX_LINE_BYTES / 2 ** 20} MB`;
    throw new InputError(`${place}: ${cause}. A table has one city on each line.`, 'LIMIT_EXCEEDED');
  }
}

/** Counts the rows after a line that have a digit and are no comment. Other lines get a looser bound. */
export function checkRowCount(text: Uint8Array, afterLine: number, place: string): void {
  if (text.length <= 2 * LIMITS.cities) return;
  let [line, cities, rowStart] = [1, 0, 0];
  let [inQuotes, hasDigit] = [false, false];
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte >= ZERO && byte <= NINE && !hasDigit) {
      hasDigit = true;
      if (line > afterLine && text[rowStart] !== HASH) checkCityCount(++cities, place);
    } else if (byte === QUOTE) {
      inQuotes = !inQuotes;
    } else if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && text[at + 1] !== LINE_FEED)) {
      checkCityCount(++line / 4, place);
      if (inQuotes) continue;
      rowStart = at + 1;
      hasDigit = false;
    }
  }
}
