// Detects the encoding of a text file and converts it to UTF-8, and converts output back.
import { InputError } from '@twintour/core';
import { platform } from '#platform';
import { quoted } from '../problem/messages.js';
import { decodeUtf8, startsWithBytes } from './bytes.js';
import { guessCodePage, nonAsciiWords } from './code-pages.js';

export interface DecodedText {
  /** UTF-8, without a byte-order mark. */
  readonly text: Uint8Array;
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly notes: readonly string[];
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = {
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

const LINE_FEED = 10;

export async function decodeText(bytes: Uint8Array, place: string, chosen?: string): Promise<DecodedText> {
  const [marked, mark = []] =
    Object.entries(BYTE_ORDER_MARKS).find(([, prefix]) => startsWithBytes(bytes, prefix)) ?? [];
  const body = bytes.subarray(mark.length);
  const known = marked ?? chosen ?? unmarkedUtf16(body) ?? (platform.isUtf8(body) ? 'utf-8' : declaredInXml(body));
  if (known === undefined || known === 'utf-8') refuseBinary(body, place);
  const encoding = known ?? (await guessEncoding(body, place));
  const text = /^utf-?8$/i.test(encoding) ? checkedUtf8(body, place) : await transcoded(body, encoding);
  const notes = known
    ? []
    : [`The text is not UTF-8, and was read as ${encoding}. If names look wrong, give --encoding.`];
  return { text, encoding, byteOrderMark: marked !== undefined, notes };
}

export async function encodeText(text: string, encoding: string, byteOrderMark: boolean): Promise<string | Uint8Array> {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return marked;
  return (await platform.loadCodecs()).encode(marked, encoding);
}

/** Digits and separators are ASCII, so every other byte of a UTF-16 table is mostly zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 1024);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 5 && zeros(0) < start.length / 50) return 'utf-16le';
  return zeros(0) > start.length / 5 && zeros(1) < start.length / 50 ? 'utf-16be' : undefined;
}

function declaredInXml(bytes: Uint8Array): string | undefined {
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeUtf8(bytes, 0, 200))?.[1];
}

function refuseBinary(bytes: Uint8Array, place: string): void {
  const start = bytes.subarray(0, 4096);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls <= 2 + start.length / 50) return;
  throw new InputError(`${place}: this is binary data of no known kind. Save it as CSV, .xlsx, JSON or GPX.`);
}

async function guessEncoding(bytes: Uint8Array, place: string): Promise<string> {
  const beyondAscii = decodeUtf8(nonAsciiWords(bytes)).replace(/[\0-\x7f]/g, '');
  const mostlyUtf8 = beyondAscii.replaceAll('\uFFFD', '').length >= beyondAscii.length / 2;
  if (mostlyUtf8) return 'utf-8';
  const codePage = guessCodePage(bytes, await platform.loadCodecs());
  if (codePage) return codePage;
  const cause = 'the text is not UTF-8, and its code page cannot be told';
  throw new InputError(`${place}: ${cause}. Give --encoding, such as windows-1252, windows-1251, shift_jis or gbk.`);
}

function checkedUtf8(bytes: Uint8Array, place: string): Uint8Array {
  if (platform.isUtf8(bytes)) return bytes;
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end < 0 || !platform.isUtf8(bytes.subarray(start, end))) break;
    start = end + 1;
  }
  throw new InputError(`${place} line ${line}: a character is not valid UTF-8. Type it again, or give --encoding.`);
}

async function transcoded(bytes: Uint8Array, encoding: string): Promise<Uint8Array> {
  const codecs = await platform.loadCodecs();
  if (codecs.has(encoding)) return codecs.toUtf8(bytes, encoding);
  throw new InputError(`The encoding ${quoted(encoding)} is unknown. Try one like windows-1252.`, 'BAD_OPTION');
}
