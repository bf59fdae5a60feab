// The interface of an input format, and the opened input that its reader gets: inflated, and decoded if it is text.

import { InputError } from '@twintour/core';
import { platform } from '#platform';
import type { ZipEntry } from '../platform/platform.js';
import { checkInputSize } from '../problem/limits.js';
import { parseError } from '../problem/messages.js';
import type { Problem } from '../problem/problem.js';
import type { Table } from '../table/table.js';
import { concatenated, decodeUtf8, startsWithBytes } from '../text/bytes.js';
import { type DecodedText, decodeText } from '../text/encoding.js';
import type { ReaderOptions } from './options.js';

export interface InputFormat<Name extends string = string> {
  /** The value of `--format` that chooses it. */
  readonly name: Name;
  /** What the help calls it. */
  readonly title?: string;
  /** Whether the content looks like this format. */
  detect(input: Input): boolean;
  /** Throws only `InputError`. */
  read(input: Input): Problem | Promise<Problem>;
  /** The table in the input, so that a page can show its columns even when `read` refuses it. */
  table?(input: Input): Promise<Table>;
}

export interface Input {
  /** What messages call the input: usually its file name. */
  readonly place: string;
  readonly options: ReaderOptions;
  readonly bytes: Uint8Array;
  /** The entries of a zip file, or null. */
  readonly archive: readonly ZipEntry[] | null;
  /** The content as UTF-8. It is empty for a zip file. */
  readonly decoded: DecodedText;
  /** The start of that text, for `detect`. */
  readonly opening: string;
}

const OPENING_BYTES = 2 ** 16;
const GZIP_MAGIC = [0x1f, 0x8b];
const ZIP_MAGIC = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];

/** `maxBytes` lowers the limit on what gzip or a zip file may inflate to. */
export async function openInput(
  content: Uint8Array,
  fileName: string,
  options: ReaderOptions,
  maxBytes?: number,
): Promise<Input> {
  const place = fileName.replace(/\p{Cc}/gu, ' ');
  const bytes = await unpacked(content, place, maxBytes);
  if (startsWithBytes(bytes, COMPOUND_FILE_MAGIC)) {
    throw new InputError(
      `${place}: this is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.`,
    );
  }
  const archive = startsWithBytes(bytes, ZIP_MAGIC) ? await entriesOf(bytes, place, maxBytes) : null;
  const decoded = await decodeText(archive ? new Uint8Array(0) : bytes, place, options.encoding);
  return { place, options, bytes, archive, decoded, opening: decodeUtf8(decoded.text, 0, OPENING_BYTES) };
}

/** The bytes themselves, or what they inflate to if they are gzip. */
export async function unpacked(bytes: Uint8Array, place: string, maxBytes?: number): Promise<Uint8Array> {
  checkInputSize(bytes.length, place);
  if (!startsWithBytes(bytes, GZIP_MAGIC)) return bytes;
  try {
    return await platform.gunzip(bytes, (size) => checkInputSize(size, place, 'inflates to', maxBytes));
  } catch (cause) {
    throw parseError(place, 'gzip', cause);
  }
}

async function entriesOf(bytes: Uint8Array, place: string, maxBytes?: number): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let size = 0;
  try {
    for await (const entry of platform.zipEntries(bytes)) {
      size += entry.size;
      checkInputSize(size, place, 'inflates to', maxBytes);
      entries.push(entry);
    }
  } catch (cause) {
    throw parseError(place, '.xlsx or .kmz', cause);
  }
  return entries;
}

export async function contentOf(entry: ZipEntry): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of entry.chunks()) chunks.push(chunk);
  return concatenated(chunks);
}
