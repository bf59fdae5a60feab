// The stored record of a job, which is the source of truth for its state.
import type { MemoryNeed, Progress } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import type { MethodName } from '@twintour/genetics';
import { fromJson, type TraceRequest } from '../protocol/control-messages.js';
import type { JobFailure, JobState, JobView } from '../protocol/views.js';
import type { ObjectRef } from './object-store.js';

export const RECORD_VERSION = 1;

/** A job as stored, in JSON. An object belongs to the job only once the record names it. */
export interface JobRecord {
  readonly version: typeof RECORD_VERSION;
  readonly id: string;
  readonly name: string;
  readonly cities: number;
  readonly method: MethodName;
  readonly seed: number;
  /** The population, if the options fix it. */
  readonly actors: number | null;
  readonly timeLimitMs: number | null;
  readonly minWorkers: number;
  /** Absent from records of release 0.1, whose jobs are placed without regard to memory. */
  readonly memory?: MemoryNeed;
  /** For a job with an idempotency key: the checksum of what was submitted. */
  readonly digest: string | null;
  readonly trace?: TraceRequest;

  readonly state: JobState;
  readonly cancelRequested: boolean;
  readonly waitingFor: string | null;
  readonly progress: Progress | null;
  readonly error: JobFailure | null;
  readonly submittedAtMs: number;
  readonly startedAtMs: number | null;
  readonly finishedAtMs: number | null;

  /** The fencing token: the term of the last leader to claim the job. No earlier leader may write to it. */
  readonly term: number;
  /** The coordinator that runs the job. Null once it has handed the job over. */
  readonly runner: string | null;
  /** The highest epoch used so far. */
  readonly epoch: number;
  /** How many crashes the job has seen in a row, without getting past `crashGeneration`. */
  readonly crashes: number;
  readonly crashGeneration: number;

  readonly request: ObjectRef;
  /** The latest, then the one before. */
  readonly checkpoints: readonly ObjectRef[];
  readonly outcome: ObjectRef | null;
}

export const NEW_JOB = {
  version: RECORD_VERSION,
  state: 'queued',
  cancelRequested: false,
  waitingFor: null,
  progress: null,
  error: null,
  startedAtMs: null,
  finishedAtMs: null,
  term: 0,
  runner: null,
  epoch: 0,
  crashes: 0,
  crashGeneration: 0,
  checkpoints: [],
  outcome: null,
} as const satisfies Partial<JobRecord>;

export function readRecord(bytes: Uint8Array): JobRecord {
  const record = fromJson(bytes) as JobRecord | undefined;
  checkVersion("A job's record", record, RECORD_VERSION);
  if (!record?.request || !Number.isFinite(record.submittedAtMs)) {
    throw new TwintourError('DAMAGED', "A job's record is incomplete. Remove the job, and submit it again.");
  }
  return record;
}

export function checkVersion(what: string, value: unknown, known: number): void {
  const version = (value as { version?: unknown } | null | undefined)?.version;
  if (version === known) return;
  const cause = Number.isInteger(version) ? `has format ${version}, which needs a newer twintour` : 'cannot be read';
  throw new TwintourError('DAMAGED', `${what} ${cause}.`);
}

export function viewOf(record: JobRecord): JobView {
  const { id, name, cities, method, seed, state, waitingFor, progress, error } = record;
  const timeOf = (ms: number | null): string | null => (ms === null ? null : new Date(ms).toISOString());
  const times = {
    submittedAt: new Date(record.submittedAtMs).toISOString(),
    startedAt: timeOf(record.startedAtMs),
    finishedAt: timeOf(record.finishedAtMs),
  };
  return { id, name, cities, method, seed, state, waitingFor, progress, error, ...times };
}
