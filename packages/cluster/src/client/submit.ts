// Validates and encodes a new job, and writes it to the store exactly once.
import { randomBytes, randomInt } from 'node:crypto';
import {
  checkOption,
  type JobOptions,
  jobOf,
  memoryNeeded,
  parseOptions,
  reductionOf,
  wholeNumber,
} from '@twintour/actors';
import { InputError, LIMITS, TwintourError } from '@twintour/core';
import type { Problem } from '@twintour/formats';
import type { TraceRequest } from '../protocol/control-messages.js';
import { checkRoom } from '../store/admission.js';
import type { JobIndex } from '../store/job-index.js';
import { type JobRecord, NEW_JOB } from '../store/job-record.js';
import type { JobStore } from '../store/job-store.js';
import { REQUEST } from '../store/object-formats.js';
import { sha256Of } from '../store/object-store.js';
import { hasCode } from '../store/retry.js';
import type { TransferOptions } from '../store/transfer.js';

export interface Submission {
  /** A second submission with the same key gives the first one's job. */
  readonly idempotencyKey?: string;
  /** The job starts only once this many workers are there. */
  readonly minWorkers?: number;
  /** From a `TraceListener`. */
  readonly trace?: TraceRequest;
}

/** A validated and encoded job. It is plain data, so another thread can prepare it. */
export interface PreparedJob {
  readonly summary: Pick<JobRecord, 'name' | 'cities' | 'method' | 'seed' | 'actors' | 'timeLimitMs' | 'memory'>;
  readonly request: Uint8Array;
}

const SEEDS = 2 ** 31;
const ID_DIGITS = 16;
const NAME_CHARACTERS = 200;
const KEY_CHARACTERS = 255;

/** Throws an `InputError` for a job that could never run. Takes time in proportion to the cities. */
export function prepareJob(problem: Problem, given: JobOptions): PreparedJob {
  const options = parseOptions(given);
  const job = jobOf(problem, options, randomInt(SEEDS));
  reductionOf(job);
  const { method, seed, actors, timeLimitMs } = job.settings;
  const name = problem.name.slice(0, NAME_CHARACTERS);
  // Sorted keys make equal options encode to equal bytes, which the idempotency check compares.
  const sorted = Object.fromEntries(Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1)));
  return {
    summary: { name, cities: problem.cities.count, method, seed, actors, timeLimitMs, memory: memoryNeeded(job) },
    request: REQUEST.write({ problem, options: sorted }),
  };
}

/** Stores the request, and then the record that makes it a job. A refusal leaves nothing in the store. */
export async function storeJob(
  store: JobStore,
  index: JobIndex,
  { summary, request }: PreparedJob,
  { idempotencyKey: key, minWorkers = 1, trace }: Submission,
  transfer: TransferOptions,
): Promise<JobRecord> {
  checkOption('minWorkers', minWorkers, wholeNumber(0, LIMITS.actors));
  if (key !== undefined && (typeof key !== 'string' || key === '' || key.length > KEY_CHARACTERS)) {
    throw new InputError(`An idempotency key must be text of 1 to ${KEY_CHARACTERS} characters.`, 'BAD_OPTION');
  }
  const id = (await sha256Of(key === undefined ? randomBytes(16) : Buffer.from(key))).slice(0, ID_DIGITS);
  const digest = key === undefined ? null : await sha256Of(request);

  const { retry } = transfer;

  const earlier = key === undefined ? null : await retry(() => store.find(id));
  if (earlier) return sameJob(earlier, digest);
  const usage = await retry(() => store.usage());
  if (usage.recordCount >= LIMITS.waitingJobs) await retry(() => checkQueueLimit(index));
  checkRoom(usage, 'request', request.length);

  const stored = await store.objects.put(id, 'request', request, transfer);
  try {
    // Other uploads may have passed the first check at the same time.
    if (stored.chunks > 1) checkRoom(await retry(() => store.usage()), 'request', 0);
    const record = {
      ...NEW_JOB,
      id,
      ...summary,
      minWorkers,
      digest,
      trace,
      submittedAtMs: Date.now(),
      request: stored,
    };
    if (await retry(() => store.create(record))) return record;
  } catch (error) {
    // After any other error the record may exist, so the garbage collector decides.
    if (hasCode(error, 'STORE_FULL')) await store.objects.discard(stored.name);
    throw error;
  }
  // The record is either this call's, from an attempt whose reply was lost, or that of another with the same key.
  const existing = await retry(() => store.get(id));
  if (existing.request.name !== stored.name) await store.objects.discard(stored.name);
  return sameJob(existing, digest);
}

function sameJob(earlier: JobRecord, digest: string | null): JobRecord {
  if (earlier.digest === digest) return earlier;
  const cause = `That idempotency key belongs to job ${earlier.id}, which has other cities or options`;
  throw new TwintourError('KEY_REUSED', `${cause}. Give each job a key of its own.`);
}

async function checkQueueLimit(index: JobIndex): Promise<void> {
  await index.refresh(true);
  if (index.records.filter(({ state }) => state === 'queued').length < LIMITS.waitingJobs) return;
  const limit = LIMITS.waitingJobs.toLocaleString('en');
  throw new TwintourError('QUEUE_FULL', `The limit of ${limit} waiting jobs is reached. Try later, or remove some.`);
}
