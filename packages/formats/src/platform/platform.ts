// What the readers need from their runtime. `#platform` resolves to node.ts, or to browser.ts in a browser bundle.
import type { Options } from 'csv-parse/sync';

export interface Platform {
  /** The longest string that the runtime can make, in characters. */
  readonly maxStringLength: number;
  isUtf8(bytes: Uint8Array): boolean;
  loadCodecs(): Promise<Codecs>;
  loadCsvParser(): Promise<CsvParser>;
  /** `checkSize` is called with the inflated size as it grows, and throws to stop. */
  gunzip(bytes: Uint8Array, checkSize: (size: number) => void): Promise<Uint8Array>;
  zipEntries(bytes: Uint8Array): AsyncIterable<ZipEntry>;
}

/** Converts to and from text encodings other than UTF-8. */
export interface Codecs {
  has(encoding: string): boolean;
  toUtf8(bytes: Uint8Array, encoding: string): Uint8Array;
  encode(text: string, encoding: string): Uint8Array;
}

export type CsvParser = (text: Uint8Array, options: Options) => void;

export interface ZipEntry {
  readonly name: string;
  /** The inflated size that the archive declares. `chunks` fails as soon as the content outgrows it. */
  readonly size: number;
  chunks(): AsyncIterable<Uint8Array>;
}
