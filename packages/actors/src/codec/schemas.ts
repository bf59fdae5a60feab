// The schemas that a message from the network must satisfy before an actor sees it. Unknown fields are allowed.
import { TwintourError } from '@twintour/core';
import { fingerprintOf, type Individual, METHOD_NAMES } from '@twintour/genetics';
import * as v from 'valibot';
import { PACES } from '../job/options.js';
import type { Envelope, Message } from '../protocol/messages.js';

const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const FINITE = v.pipe(v.number(), v.finite());
const HOST = v.pipe(v.string(), v.startsWith('host:'));
const ADDRESS = v.union([COUNT, v.picklist(['coordinator', 'hosts']), HOST]);
/** Bytes that can be viewed as 32-bit words. */
const WORDS = v.pipe(
  v.instance(Uint8Array),
  v.check((bytes) => bytes.length % 4 === 0 && bytes.byteOffset % 4 === 0),
);
const EDITS = v.pipe(
  v.instance(Int32Array),
  v.check((edits) => edits.length % 2 === 1),
);
const PATCH = v.union([EDITS, WORDS]);

const matchesFingerprint = ({ chromosome, fingerprint }: Individual): boolean =>
  fingerprintOf(chromosome) === fingerprint;
const INDIVIDUAL = v.object({ chromosome: WORDS, length: COUNT, fingerprint: COUNT });

const JOB_SPEC = v.object({
  method: v.picklist(METHOD_NAMES),
  seed: COUNT,
  pace: v.picklist(PACES),
  instance: v.object({ size: COUNT, cities: v.object({}) }),
  plan: v.object({ actors: COUNT, phases: v.array(v.object({})) }),
});

const MESSAGES: Record<Message['kind'], v.GenericSchema> = {
  assign: v.object({
    spec: v.nullable(JOB_SPEC),
    hosts: v.array(HOST),
    placement: v.instance(Int32Array),
    individuals: v.array(v.pipe(INDIVIDUAL, v.check<v.InferOutput<typeof INDIVIDUAL>>(matchesFingerprint))),
  }),
  ready: v.object({ hasSpec: v.boolean() }),
  advance: v.object({
    phase: COUNT,
    progress: FINITE,
    evaluationBudget: COUNT,
    geneCounts: PATCH,
    overdue: v.array(COUNT),
    pause: v.boolean(),
  }),
  ask: v.object({}),
  offer: INDIVIDUAL,
  report: v.object({
    ...INDIVIDUAL.entries,
    chromosome: PATCH,
    mate: v.nullable(COUNT),
    evaluations: COUNT,
    sent: COUNT,
    bytes: COUNT,
    pausedIn: v.nullable(COUNT),
  }),
  task: v.object({ id: v.string(), taskKind: v.string(), label: v.string(), needsShared: v.boolean() }),
  result: v.object({ id: v.string() }),
  sync: v.object({ ids: v.array(v.string()) }),
  missing: v.object({ ids: v.array(v.string()) }),
  halt: v.object({}),
};

const ENVELOPE = v.object({
  from: ADDRESS,
  to: ADDRESS,
  epoch: COUNT,
  generation: COUNT,
  message: v.object({ kind: v.picklist(Object.keys(MESSAGES)) }),
  stamp: v.optional(v.object({ id: v.string(), sentMs: FINITE })),
});

/** Throws BAD_MESSAGE with the name of the first field that is wrong. */
export function checkEnvelope(envelope: Envelope): void {
  check(ENVELOPE, envelope);
  const { message } = envelope;
  check(MESSAGES[message.kind], message);
  if (message.kind === 'offer' && !matchesFingerprint(message)) {
    throw new TwintourError('BAD_MESSAGE', 'The offered chromosome does not match its fingerprint.');
  }
}

function check(schema: v.GenericSchema, value: unknown): void {
  const { issues } = v.safeParse(schema, value, { abortEarly: true });
  if (issues) throw new TwintourError('BAD_MESSAGE', `The message has no valid "${issues[0].path?.[0].key}".`);
}
