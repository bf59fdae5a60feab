// Threads encode and decode. The main thread only moves bytes, a batch at a time, in one buffer that changes owner.
import type { Envelope } from '@twintour/actors';
import { decodeAll, encodeAll } from '@twintour/actors/codec';
import { mailbox } from './subjects.js';

/** NATS messages laid end to end. */
export interface Parcel {
  readonly subjects: readonly string[];
  readonly ends: readonly number[];
  readonly buffer: ArrayBuffer;
}

export function parcelOf(subjects: readonly string[], payloads: readonly Uint8Array[]): Parcel {
  let size = 0;
  const ends = payloads.map(({ length }) => (size += length));
  const bytes = Buffer.allocUnsafeSlow(size);
  for (const [index, payload] of payloads.entries()) bytes.set(payload, ends[index] - payload.length);
  return { subjects, ends, buffer: bytes.buffer };
}

export function payloadOf({ ends, buffer }: Parcel, index: number): Uint8Array {
  const start = index === 0 ? 0 : ends[index - 1];
  return Buffer.from(buffer, start, ends[index] - start);
}

/** Envelopes for one receiver share a message. */
export function wrap(job: string, envelopes: readonly Envelope[]): Parcel {
  const byReceiver = new Map<Envelope['to'], Envelope[]>();
  for (const envelope of envelopes) {
    const batch = byReceiver.get(envelope.to);
    if (batch) batch.push(envelope);
    else byReceiver.set(envelope.to, [envelope]);
  }
  const subjects = Array.from(byReceiver.keys(), (to) => mailbox(job, to));
  return parcelOf(subjects, Array.from(byReceiver.values(), encodeAll));
}

/** The envelopes of every well-formed message. */
export function unwrap(parcel: Parcel, onDropped: (subject: string, cause: string) => void): Envelope[] {
  return parcel.subjects.flatMap((subject, index) => {
    try {
      return decodeAll(payloadOf(parcel, index));
    } catch (error) {
      onDropped(subject, (error as Error).message);
      return [];
    }
  });
}
