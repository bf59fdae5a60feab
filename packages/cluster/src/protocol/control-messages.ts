// The JSON messages between the leader and the workers: heartbeats, assignments and crash reports. The actors' own
// messages are in @twintour/actors.
import type { HostAddress, HostCapacity } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import * as v from 'valibot';

/** A worker sends this to the leader twice a second, and when it joins or leaves. */
export interface Heartbeat {
  readonly worker: string;
  readonly machine: string;
  /** Empty when the worker is leaving. */
  readonly hosts: readonly HostCapacity[];
  readonly actors: number;
  /** Absent from the heartbeats of release 0.1. */
  readonly memoryBytes?: number;
}

/** The desired state, which the leader sends twice a second and at every change. A worker runs exactly these hosts. */
export interface Assignments {
  readonly term: number;
  readonly jobs: readonly JobAssignment[];
}

export interface JobAssignment {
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
  /** When the job started, in milliseconds since 1970. */
  readonly startedAtMs: number;
}

/** A worker reports that a host has failed and lost its actors. It repeats this until the job has a new epoch. */
export interface Crash {
  readonly job: string;
  readonly epoch: number;
  readonly cause: string;
  readonly code?: string;
}

const ID = v.pipe(v.string(), v.regex(/^[0-9a-f]{8,32}$/));
const HOST = v.custom<HostAddress>(
  (value) => typeof value === 'string' && /^host:[0-9a-f]{8,32}\.\d{1,4}$/.test(value),
);
const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export function isId(value: unknown): boolean {
  return v.is(ID, value);
}

function reader<Message>(name: string, schema: v.GenericSchema<unknown, Message>): (bytes: Uint8Array) => Message {
  return (bytes) => {
    const parsed = v.safeParse(schema, fromJson(bytes));
    if (parsed.success) return parsed.output;
    throw new TwintourError('BAD_MESSAGE', `The message is not a valid ${name}.`);
  };
}

export const readHeartbeat = reader<Heartbeat>(
  'heartbeat',
  v.object({
    worker: ID,
    machine: v.string(),
    hosts: v.array(v.object({ address: HOST, maxActors: COUNT })),
    actors: COUNT,
    memoryBytes: v.optional(COUNT),
  }),
);

export const readAssignments = reader<Assignments>(
  'list of assignments',
  v.object({
    term: COUNT,
    jobs: v.array(
      v.object({
        job: ID,
        epoch: COUNT,
        cities: COUNT,
        hosts: v.array(HOST),
        remainingMs: v.nullable(v.number()),
        tracing: v.optional(v.object({ listener: ID, sample: v.number(), startedAtMs: v.number() })),
      }),
    ),
  }),
);

export const readCrash = reader<Crash>(
  'crash report',
  v.object({ job: ID, epoch: COUNT, cause: v.string(), code: v.optional(v.string()) }),
);

export function toJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/** Returns undefined if the bytes are not JSON. */
export function fromJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
