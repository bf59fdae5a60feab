import { TwintourError } from '@twintour/core';
import { fingerprintOf, type Individual, METHOD_NAMES } from '@twintour/genetics';
import { Packr } from 'msgpackr';
import { PACES } from '../job/options.js';
import type { Envelope, Message } from '../protocol/messages.js';
import { fromV1Keys, toV1Keys } from './v1-keys.js';

export { fromV1Keys, toV1Keys };

type Check = (value: unknown) => boolean;
type Fields = Record<string, unknown>;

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
  const fault = faultIn(envelope, ENVELOPE) ?? faultIn({ ...message }, MESSAGES[message.kind]);
  if (fault) throw new TwintourError('BAD_MESSAGE', `The message has no valid "${fault}".`);
  if (message.kind === 'offer' && !isIndividual(message)) {
    throw new TwintourError('BAD_MESSAGE', 'The offered chromosome does not match its fingerprint.');
  }
  return envelope;
}

function faultIn(fields: Fields, shape: Record<string, Check>): string | null {
  for (const name in shape) if (!shape[name](fields[name])) return name;
  return null;
}

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const shaped =
  (shape: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && !faultIn(value, shape);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const nullOr =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);
const among =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);

const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isText: Check = (value) => typeof value === 'string';
const isFlag = among([true, false]);
const isHost: Check = (value) => typeof value === 'string' && value.startsWith('host:');
const isAddress: Check = (value) => isCount(value) || value === 'coordinator' || value === 'hosts' || isHost(value);
const isWords: Check = (value) => value instanceof Uint8Array && value.length % 4 === 0 && value.byteOffset % 4 === 0;
const isPatch: Check = (value) => isWords(value) || (value instanceof Int32Array && value.length % 2 === 1);

const INDIVIDUAL = { chromosome: isWords, length: isCount, fingerprint: isCount };
const isIndividual: Check = (value) =>
  shaped(INDIVIDUAL)(value) && fingerprintOf((value as Individual).chromosome) === (value as Individual).fingerprint;

const KIT = {
  method: among(METHOD_NAMES),
  seed: isCount,
  pace: among(PACES),
  instance: shaped({ size: isCount, cities: isObject }),
  plan: shaped({ actors: isCount, phases: listOf(isObject) }),
};

const MESSAGES: Record<Message['kind'], Record<string, Check>> = {
  assign: {
    spec: nullOr(shaped(KIT)),
    hosts: listOf(isHost),
    placement: (value) => value instanceof Int32Array,
    individuals: listOf(isIndividual),
  },
  ready: { hasSpec: isFlag },
  advance: {
    phase: isCount,
    progress: Number.isFinite,
    evaluationBudget: isCount,
    geneCounts: isPatch,
    overdue: listOf(isCount),
    pause: isFlag,
  },
  ask: {},
  offer: INDIVIDUAL,
  report: {
    ...INDIVIDUAL,
    chromosome: isPatch,
    mate: nullOr(isCount),
    evaluations: isCount,
    sent: isCount,
    bytes: isCount,
    pausedIn: nullOr(isCount),
  },
  task: { id: isText, taskKind: isText, label: isText, needsShared: isFlag },
  result: { id: isText },
  sync: { ids: listOf(isText) },
  missing: { ids: listOf(isText) },
  halt: {},
};

const isStamp = shaped({ id: (id) => typeof id === 'string', sentMs: Number.isFinite });

const ENVELOPE: Record<string, Check> = {
  from: isAddress,
  to: isAddress,
  epoch: isCount,
  generation: isCount,
  message: shaped({ kind: among(Object.keys(MESSAGES)) }),
  stamp: (value) => value === undefined || isStamp(value),
};
