import { isUtf8 } from 'node:buffer';
import { InputError } from '@twintour/core';
import { quoted } from '../problem.js';
import { foreignWords, guessCodePage } from './code-pages.js';

export interface DecodedText {
  /** UTF-8, without a byte-order mark. */
  readonly text: Buffer;
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly notes: readonly string[];
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = {
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-8': 'efbbbf',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
};

const CHUNK_BYTES = 2 ** 20;

export async function decodeText(bytes: Buffer, place: string, chosen?: string): Promise<DecodedText> {
  const opening = bytes.toString('hex', 0, 4);
  const [marked, mark = ''] = Object.entries(BYTE_ORDER_MARKS).find(([, hex]) => opening.startsWith(hex)) ?? [];
  const body = bytes.subarray(mark.length / 2);
  const known = marked ?? chosen ?? unmarkedUtf16(body) ?? (isUtf8(body) ? 'utf-8' : declaredInXml(body));
  if (known === undefined || known === 'utf-8') refuseBinary(body, place);
  const encoding = known ?? (await guessed(body, place));
  const text = /^utf-?8$/i.test(encoding) ? checkedUtf8(body, place) : await transcoded(body, encoding);
  const notes = known
    ? []
    : [`The text is not UTF-8, and was read as ${encoding}. If names look wrong, give --encoding.`];
  return { text, encoding, byteOrderMark: marked !== undefined, notes };
}

export async function encodeText(text: string, encoding: string, byteOrderMark: boolean): Promise<string | Uint8Array> {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return marked;
  const { default: iconv } = await import('iconv-lite');
  return iconv.encode(marked, encoding, { addBOM: false });
}

/** Digits and separators are ASCII, so every other byte of a UTF-16 table is mostly zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 1024);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 5 && zeros(0) < start.length / 50) return 'utf-16le';
  return zeros(0) > start.length / 5 && zeros(1) < start.length / 50 ? 'utf-16be' : undefined;
}

function declaredInXml(bytes: Buffer): string | undefined {
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
}

function refuseBinary(bytes: Buffer, place: string): void {
  const start = bytes.subarray(0, 4096);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls <= 2 + start.length / 50) return;
  throw new InputError(`${place}: this is binary data of no known kind. Save it as CSV, .xlsx, JSON or GPX.`);
}

async function guessed(bytes: Buffer, place: string): Promise<string> {
  const beyondAscii = foreignWords(bytes)
    .toString()
    .replace(/[\0-\x7f]/g, '');
  const mostlyUtf8 = beyondAscii.replaceAll('\uFFFD', '').length >= beyondAscii.length / 2;
  if (mostlyUtf8) return 'utf-8';
  const { default: iconv } = await import('iconv-lite');
  const codePage = guessCodePage(bytes, iconv.decode);
  if (codePage) return codePage;
  const cause = 'the text is not UTF-8, and its code page cannot be told';
  throw new InputError(`${place}: ${cause}. Give --encoding, such as windows-1252, windows-1251, shift_jis or gbk.`);
}

function checkedUtf8(bytes: Buffer, place: string): Buffer {
  if (isUtf8(bytes)) return bytes;
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf('\n', start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) break;
    start = end + 1;
  }
  throw new InputError(`${place} line ${line}: a character is not valid UTF-8. Type it again, or give --encoding.`);
}

async function transcoded(bytes: Buffer, encoding: string): Promise<Buffer> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding) || /^(?:hex|base64)$|^_/i.test(encoding)) {
    throw new InputError(`The encoding ${quoted(encoding)} is unknown. Try one like windows-1252.`, 'BAD_OPTION');
  }
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    chunks.push(Buffer.from(decoder.write(bytes.subarray(start, start + CHUNK_BYTES))));
  }
  return Buffer.concat([...chunks, Buffer.from(decoder.end() ?? '')]);
}
