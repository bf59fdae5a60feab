// Subscribes to a cluster's subjects and decodes each message into plain JSON data, for `twintour tap`.
import { payloadBytes } from '@twintour/actors';
import { decodeAll, toV1Keys } from '@twintour/actors/codec';
import { InputError } from '@twintour/core';
import { nameOf } from '@twintour/tracing';
import { addressOf, Broker, type NatsSecurity } from '@twintour/transport/nats';
import { fromJson, isId } from '../protocol/control-messages.js';
import { mailboxSubject, SUBJECTS } from '../protocol/subjects.js';

export interface TapOptions {
  readonly security?: NatsSecurity;
  /** Only this job's messages, without the cluster's control messages. */
  readonly job?: string;
  readonly onMessage: (message: object) => void;
  /** Called with a sentence when the connection is lost or restored, or when the broker refuses a subscription. */
  readonly onNotice: (notice: string) => void;
}

const CONNECTION_MS = 5000;

/**
 * Resolves when the subscriptions are active, with the function that closes them. It leaves out the subjects of requests:
 * a subscriber there would suppress the broker's "no responders" reply, by which the leader detects a dead worker.
 */
export async function tapCluster(url: string, options: TapOptions): Promise<() => Promise<void>> {
  const { security, job, onMessage, onNotice } = options;
  if (job !== undefined && !isId(job)) {
    throw new InputError(
      `--job ${JSON.stringify(job)} is not a job's id. \`twintour jobs list\` shows them.`,
      'BAD_OPTION',
    );
  }
  const broker = await Broker.connect(addressOf(url, security), {
    name: 'twintour tap',
    timeoutMs: CONNECTION_MS,
    onStatus: (notice) => onNotice(notice),
  });
  const listen = (pattern: string, decode: (bytes: Uint8Array, subject: string) => object[]): void => {
    const listener = (bytes: Uint8Array, subject: string): void => {
      const heading = { time: new Date().toISOString(), subject };
      try {
        for (const message of decode(bytes, subject)) onMessage({ ...heading, ...message });
      } catch (error) {
        onMessage({ ...heading, kind: 'malformed', bytes: bytes.length, error: (error as Error).message });
      }
    };
    broker.subscribe(pattern, listener, { passive: true });
  };
  const jobs = job ?? '*';
  for (const address of ['coordinator', 'hosts', 'host:>'] as const)
    listen(mailboxSubject(jobs, address), actorMessages);
  listen(mailboxSubject(jobs, 0).replace(/0$/, '*'), actorMessages);
  const clusterWide = job === undefined ? [SUBJECTS.heartbeat, SUBJECTS.assignments, SUBJECTS.crash] : [];
  for (const subject of [SUBJECTS.jobStatus(jobs), ...clusterWide]) listen(subject, controlMessages);
  await broker.flush();
  return () => broker.close();
}

/** A NATS message holds several envelopes. Their fields keep the names that they have on the wire. */
function actorMessages(bytes: Uint8Array, subject: string): object[] {
  return decodeAll(bytes).map(({ from, to, epoch, generation, message }) => {
    const { kind, ...body } = toV1Keys(message) as typeof message;
    const route = { kind, from: nameOf(from), to: nameOf(to), epoch, generation };
    return { job: jobIn(subject), ...route, bytes: payloadBytes(message), body: abridged(body) };
  });
}

function controlMessages(bytes: Uint8Array, subject: string): object[] {
  const body = fromJson(bytes);
  if (body === undefined) throw new Error('The message is not JSON.');
  return [{ job: jobIn(subject), kind: subject.split('.').at(-1), bytes: bytes.length, body }];
}

function jobIn(subject: string): string | null {
  return /\.job\.([^.]+)\./.exec(subject)?.[1] ?? null;
}

/** Replaces each typed array with its type and length, such as `Uint8Array(1004)`. */
function abridged(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) {
    const array = value as Uint8Array;
    return `${array[Symbol.toStringTag]}(${array.length})`;
  }
  if (Array.isArray(value)) return value.map(abridged);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, abridged(field)]));
}
