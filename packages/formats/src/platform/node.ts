// The readers' runtime on Node. Each library is loaded when a file first needs it, to keep start-up short.

import { constants, isUtf8 } from 'node:buffer';
import type { Platform } from './platform.js';

const CHUNK_BYTES = 2 ** 20;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const platform: Platform = {
  maxStringLength: constants.MAX_STRING_LENGTH,
  isUtf8,

  async loadCodecs() {
    const { default: iconv } = await import('iconv-lite');
    return {
      has: (encoding) => iconv.encodingExists(encoding) && !/^(?:hex|base64)$|^_/i.test(encoding),
      encode: (text, encoding) => iconv.encode(text, encoding, { addBOM: false }),
      toUtf8(bytes, encoding) {
        const decoder = iconv.getDecoder(encoding);
        const chunks: Buffer[] = [];
        for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
          chunks.push(Buffer.from(decoder.write(asBuffer(bytes.subarray(start, start + CHUNK_BYTES)))));
        }
        return Buffer.concat([...chunks, Buffer.from(decoder.end() ?? '')]);
      },
    };
  },

  async loadCsvParser() {
    const { parse } = await import('csv-parse/sync');
    return (text, options) => void parse(asBuffer(text), options);
  },

  async gunzip(bytes, checkSize) {
    const { createGunzip, gunzipSync } = await import('node:zlib');
    // The first pass keeps nothing, so that a file which inflates past the limit costs no memory.
    let size = 0;
    for await (const chunk of createGunzip({ chunkSize: CHUNK_BYTES }).end(bytes)) {
      size += chunk.length;
      checkSize(size);
    }
    return gunzipSync(bytes, { chunkSize: size + 64 });
  },

  async *zipEntries(bytes) {
    const { default: yauzl } = await import('yauzl');
    const archive = await yauzl.fromBufferPromise(asBuffer(bytes), { lazyEntries: true });
    for await (const entry of archive.eachEntry()) {
      yield {
        name: entry.fileName,
        size: entry.uncompressedSize,
        async *chunks() {
          yield* await archive.openReadStreamPromise(entry);
        },
      };
    }
  },
};
