// What the services tell each other about membership, as JSON. The actors' own messages are in @twintour/actors.
import type { HostAddress, HostCapacity } from '@twintour/actors';
import { TwintourError } from '@twintour/core';

/** A worker to the leader, twice a second and whenever its hosts change. */
export interface Heartbeat {
  readonly worker: string;
  readonly machine: string;
  /** None, from a worker that is leaving. */
  readonly hosts: readonly HostCapacity[];
  readonly actors: number;
}

/** The leader to all workers, twice a second and at every change. A worker runs what the roll gives it, and no more. */
export interface Roll {
  readonly term: number;
  readonly jobs: readonly Posting[];
}

export interface Posting {
  readonly job: string;
  readonly epoch: number;
  readonly cities: number;
  readonly hosts: readonly HostAddress[];
  /** What is left of the job's time limit. */
  readonly remainingMs: number | null;
  readonly tracing?: Tracing;
}

/** Which share of a job's messages to record, and the id of the client that listens for them. */
export interface TraceRequest {
  readonly listener: string;
  readonly sample: number;
}

export interface Tracing extends TraceRequest {
  /** When the job started, since 1970. */
  readonly startedAtMs: number;
}

/** A worker to the leader: a host has failed and forgotten its actors. Repeated until the job has a new epoch. */
export interface Crash {
  readonly job: string;
  readonly epoch: number;
  readonly cause: string;
}

type Check = (value: unknown) => boolean;
type Shape<Value> = Record<keyof Value, Check>;

const matching =
  (pattern: RegExp): Check =>
  (value) =>
    typeof value === 'string' && pattern.test(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shaped =
  <Value>(shape: Shape<Value>): Check =>
  (value) =>
    Object.entries<Check>(shape).every(([name, check]) => check((value as Record<string, unknown> | null)?.[name]));

export const isId = matching(/^[0-9a-f]{8,32}$/);
const isHost = matching(/^host:[0-9a-f]{8,32}\.\d{1,4}$/);
const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTracing = shaped<Tracing>({ listener: isId, sample: Number.isFinite, startedAtMs: Number.isFinite });

function reader<Notice>(name: string, shape: Shape<Notice>): (bytes: Uint8Array) => Notice {
  const isValid = shaped(shape);
  return (bytes) => {
    const notice = fromJson(bytes);
    if (!isValid(notice)) throw new TwintourError('BAD_MESSAGE', `The message is not a ${name}.`);
    return notice as Notice;
  };
}

export const readHeartbeat = reader<Heartbeat>('heartbeat', {
  worker: isId,
  machine: isText,
  hosts: listOf(shaped<HostCapacity>({ address: isHost, maxActors: isCount })),
  actors: isCount,
});

export const readRoll = reader<Roll>('roll', {
  term: isCount,
  jobs: listOf(
    shaped<Posting>({
      job: isId,
      epoch: isCount,
      cities: isCount,
      hosts: listOf(isHost),
      remainingMs: (value) => value === null || Number.isFinite(value),
      tracing: (value) => value === undefined || isTracing(value),
    }),
  ),
});

export const readCrash = reader<Crash>('crash', { job: isId, epoch: isCount, cause: isText });

export function toJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/** Undefined for anything but JSON. */
export function fromJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
