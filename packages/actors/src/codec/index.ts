// Encodes messages as MessagePack for the network, and decodes and validates them.
import { TwintourError } from '@twintour/core';
import { Packr } from 'msgpackr';
import type { Envelope, Message } from '../protocol/messages.js';
import { checkEnvelope } from './schemas.js';
import { fromV1Keys, toV1Keys } from './v1-keys.js';

export { fromV1Keys, toV1Keys };

// Without copyBuffers, decoded bytes would alias the network's buffer at any offset, and could not be read as words.
const packr = new Packr({ useRecords: false, moreTypes: true, copyBuffers: true });

/** Any plain data, typed arrays included, as bytes of their own that are safe to keep or to transfer. */
export function pack(value: unknown): Uint8Array {
  return new Uint8Array(packr.pack(value));
}

export function unpack(bytes: Uint8Array): unknown {
  return packr.unpack(bytes);
}

export function encode(envelope: Envelope): Uint8Array {
  return pack(partsOf(envelope));
}

/** Several envelopes as one list. The bytes share a buffer with others, so copy them rather than transfer them. */
export function encodeAll(envelopes: readonly Envelope[]): Uint8Array {
  return packr.pack(envelopes.map(partsOf));
}

/** Throws an error with the code BAD_MESSAGE, and the cause, for anything but a well-formed envelope. */
export function decode(bytes: Uint8Array): Envelope {
  return envelopeOf(unpackMessage(bytes));
}

export function decodeAll(bytes: Uint8Array): Envelope[] {
  const list = unpackMessage(bytes);
  if (!Array.isArray(list)) throw new TwintourError('BAD_MESSAGE', 'The message is not a list of envelopes.');
  return list.map(envelopeOf);
}

function partsOf({ from, to, epoch, generation, message, stamp }: Envelope): unknown[] {
  const body = toV1Keys(message);
  return stamp ? [from, to, epoch, generation, body, stamp] : [from, to, epoch, generation, body];
}

function unpackMessage(bytes: Uint8Array): unknown {
  try {
    return unpack(bytes);
  } catch (cause) {
    throw new TwintourError('BAD_MESSAGE', 'The message is not MessagePack.', { cause });
  }
}

function envelopeOf(parts: unknown): Envelope {
  const [from, to, epoch, generation, body, stamp] = Array.isArray(parts) ? parts : [];
  const message = fromV1Keys(body) as Message;
  const envelope = { from, to, epoch, generation, message, ...(stamp !== undefined && { stamp }) };
  checkEnvelope(envelope);
  return envelope;
}
