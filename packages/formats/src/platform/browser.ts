// The readers' runtime in a browser. It reads the encodings of `TextDecoder`, writes only UTF-8, and opens no zip file.
import { InputError } from '@twintour/core';
import { bytesOf, concatenated, decodeUtf8 } from '../text/bytes.js';
import type { Platform } from './platform.js';

export const platform: Platform = {
  maxStringLength: 2 ** 28,
  isUtf8: (bytes) => succeeds(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes)),

  loadCodecs: async () => ({
    has: (encoding) => succeeds(() => new TextDecoder(encoding)),
    toUtf8: (bytes, encoding) => bytesOf(new TextDecoder(encoding).decode(bytes)),
    // The byte-order mark tells a spreadsheet that the file is no longer in its old encoding.
    encode: (text) => bytesOf(text.replace(/^\uFEFF?/, '\uFEFF')),
  }),

  async loadCsvParser() {
    const { parse } = await import('csv-parse/browser/esm/sync');
    return (text, options) => void parse(decodeUtf8(text), options);
  },

  async gunzip(bytes, checkSize) {
    const reader = new Blob([bytes as Uint8Array<ArrayBuffer>])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    const chunks: Uint8Array[] = [];
    for (let size = 0, read = await reader.read(); !read.done; read = await reader.read()) {
      size += read.value.length;
      checkSize(size);
      chunks.push(read.value);
    }
    return concatenated(chunks);
  },

  zipEntries() {
    throw new InputError('A browser cannot open .xlsx or .kmz files here. Save the file as CSV or KML.');
  },
};

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
