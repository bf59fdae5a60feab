// Helpers for UTF-8 text held as bytes. They avoid Node's Buffer, so that they also run in a browser.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function bytesOf(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return decoder.decode(bytes.subarray(start, end));
}

export function startsWithBytes(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

export function concatenated(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** How often a word occurs in the text. */
export function occurrences(text: Uint8Array, word: string): number {
  const wanted = bytesOf(word);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    let matched = 0;
    while (matched < wanted.length && text[at + matched] === wanted[matched]) matched++;
    if (matched === wanted.length) count++;
  }
  return count;
}
