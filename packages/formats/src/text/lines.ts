// Reads UTF-8 text line by line, and parses plain decimal numbers.
import { InputError } from '@twintour/core';
import { platform } from '#platform';
import { decodeUtf8 } from './bytes.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Walks UTF-8 text a line at a time, so that a large file never becomes one string. */
export class Lines {
  /** The number, from 1, of the line last returned. */
  number = 0;
  /** Where the next line starts. */
  offset = 0;

  constructor(
    private readonly text: Uint8Array,
    readonly place: string,
  ) {}

  get bytesLeft(): number {
    return this.text.length - this.offset;
  }

  /** The next line that is not blank, trimmed, or null at the end. */
  next(): string | null {
    return this.nextUntrimmed()?.trim() ?? null;
  }

  nextUntrimmed(): string | null {
    const { text } = this;
    while (this.offset < text.length) {
      const start = this.offset;
      let end = start;
      while (end < text.length && text[end] !== LINE_FEED && text[end] !== CARRIAGE_RETURN) end++;
      this.offset = end + (text[end] === CARRIAGE_RETURN && text[end + 1] === LINE_FEED ? 2 : 1);
      this.number++;
      const line = end > start ? stringOf(text, this.place, start, end) : '';
      if (line.trim()) return line;
    }
    return null;
  }

  /** An error at the line last returned. */
  error(cause: string): InputError {
    return new InputError(`${this.place} line ${this.number}: ${cause}`);
  }
}

export function stringOf(text: Uint8Array, place: string, start = 0, end = text.length): string {
  if (end - start <= platform.maxStringLength) return decodeUtf8(text, start, end);
  throw new InputError(`${place}: the text is longer than the limit for one string. Split it.`, 'LIMIT_EXCEEDED');
}

const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A decimal number as programs write it, or NaN. `Number` alone would also take "", "0x10" and "Infinity". */
export function plainNumber(text: string): number {
  return PLAIN_NUMBER.test(text) ? Number(text) : Number.NaN;
}
