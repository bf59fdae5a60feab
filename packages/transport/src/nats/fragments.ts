// Splits a message above the broker's payload limit into fragments, and joins them again. Each has this header:
// the mark (1 byte), the message's random id (8), the fragment's index (4) and the number of fragments (4).
import { randomBytes } from 'node:crypto';

/** The one byte that starts neither MessagePack nor UTF-8. */
const MARK = 0xc1;
const HEADER_BYTES = 17;
/** A message is discarded once this long has passed without a fragment of it. */
const REASSEMBLY_TIMEOUT_MS = 30_000;

export function* fragmentsOf(bytes: Uint8Array, limitBytes: number): Generator<Uint8Array> {
  const room = limitBytes - HEADER_BYTES;
  const count = Math.ceil(bytes.length / room);
  const header = Buffer.concat([Uint8Array.of(MARK), randomBytes(8)], HEADER_BYTES);
  header.writeUInt32BE(count, 13);
  for (let index = 0; index < count; index++) {
    header.writeUInt32BE(index, 9);
    yield Buffer.concat([header, bytes.subarray(index * room, (index + 1) * room)]);
  }
}

/** Joins fragments, which NATS delivers in order or not at all. A message with a gap is lost as a whole. */
export class Reassembly {
  private readonly unfinished = new Map<bigint, { parts: Uint8Array[]; receivedAtMs: number }>();

  /** Returns a whole message, or null while more is to come. */
  take(bytes: Uint8Array, nowMs: number): Uint8Array | null {
    if (bytes[0] !== MARK || bytes.length <= HEADER_BYTES) return bytes;
    const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
    const [id, index, count] = [header.getBigUint64(1), header.getUint32(9), header.getUint32(13)];
    const parts = this.unfinished.get(id)?.parts ?? [];
    this.unfinished.delete(id);
    for (const [other, { receivedAtMs }] of this.unfinished) {
      if (nowMs - receivedAtMs > REASSEMBLY_TIMEOUT_MS) this.unfinished.delete(other);
    }
    if (index !== parts.length) return null;
    parts.push(bytes.subarray(HEADER_BYTES));
    if (parts.length === count) return Buffer.concat(parts);
    this.unfinished.set(id, { parts, receivedAtMs: nowMs });
    return null;
  }
}
