// Carries encoded messages between a service's main thread and its other threads. Those threads encode and decode, and
// the main thread only moves bytes. A batch is one buffer, which is transferred without a copy.
import type { Envelope } from '@twintour/actors';
import { decodeAll, encodeAll } from '@twintour/actors/codec';
import { mailboxSubject } from './subjects.js';

/** NATS messages concatenated in one buffer. Message `i` ends at byte `ends[i]`. */
export interface MessageBatch {
  readonly subjects: readonly string[];
  readonly ends: readonly number[];
  readonly buffer: ArrayBuffer;
}

export function batchOf(subjects: readonly string[], payloads: readonly Uint8Array[]): MessageBatch {
  let size = 0;
  const ends = payloads.map(({ length }) => (size += length));
  const bytes = Buffer.allocUnsafeSlow(size);
  for (const [index, payload] of payloads.entries()) bytes.set(payload, ends[index] - payload.length);
  return { subjects, ends, buffer: bytes.buffer };
}

export function payloadOf({ ends, buffer }: MessageBatch, index: number): Uint8Array {
  const start = index === 0 ? 0 : ends[index - 1];
  return Buffer.from(buffer, start, ends[index] - start);
}

/** Encodes envelopes as one NATS message for each receiver. */
export function encodeBatch(job: string, envelopes: readonly Envelope[]): MessageBatch {
  const byReceiver = new Map<Envelope['to'], Envelope[]>();
  for (const envelope of envelopes) {
    const batch = byReceiver.get(envelope.to);
    if (batch) batch.push(envelope);
    else byReceiver.set(envelope.to, [envelope]);
  }
  const subjects = Array.from(byReceiver.keys(), (to) => mailboxSubject(job, to));
  return batchOf(subjects, Array.from(byReceiver.values(), encodeAll));
}

/** Decodes a batch. Malformed messages are reported and skipped. */
export function decodeBatch(batch: MessageBatch, onDropped: (subject: string, cause: string) => void): Envelope[] {
  return batch.subjects.flatMap((subject, index) => {
    try {
      return decodeAll(payloadOf(batch, index));
    } catch (error) {
      onDropped(subject, (error as Error).message);
      return [];
    }
  });
}
