// Validates and encodes a new job, and writes it to the store exactly once.
import { randomBytes, randomInt } from 'node:crypto';
import { checkOption, type JobOptions, jobOf, parseOptions, reductionOf, wholeNumber } from '@twintour/actors';
import { InputError, LIMITS, TwintourError } from '@twintour/core';
import type { Problem } from '@twintour/formats';
import type { TraceRequest } from '../protocol/control-messages.js';
import type { JobIndex } from '../store/job-index.js';
import { type JobRecord, NEW_JOB } from '../store/job-record.js';
import type { JobStore } from '../store/job-store.js';
import { REQUEST } from '../store/object-formats.js';
import { sha256Of } from '../store/object-store.js';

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
  readonly summary: Pick<JobRecord, 'name' | 'cities' | 'method' | 'seed' | 'actors' | 'timeLimitMs'>;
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
    summary: { name, cities: problem.cities.count, method, seed, actors, timeLimitMs },
    request: REQUEST.write({ problem, options: sorted }),
  };
}

/** Returns an idempotent function that stores the job. Call it again after a failure whose effect is unknown. */
export async function storeOperation(
  store: JobStore,
  index: JobIndex,
  { summary, request }: PreparedJob,
  { idempotencyKey: key, minWorkers = 1, trace }: Submission,
): Promise<() => Promise<JobRecord>> {
  checkOption('minWorkers', minWorkers, wholeNumber(0, LIMITS.actors));
  if (key !== undefined && (typeof key !== 'string' || key === '' || key.length > KEY_CHARACTERS)) {
    throw new InputError(`An idempotency key must be text of 1 to ${KEY_CHARACTERS} characters.`, 'BAD_OPTION');
  }
  const id = (await sha256Of(key === undefined ? randomBytes(16) : Buffer.from(key))).slice(0, ID_DIGITS);
  const digest = key === undefined ? null : await sha256Of(request);

  return async () => {
    const earlier = await store.find(id);
    if (earlier) return sameJob(earlier, digest);
    await checkQueueLimit(store, index);
    const stored = await store.objects.put(id, 'request', request);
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
    return (await store.create(record)) ? record : sameJob(await store.get(id), digest);
  };
}

function sameJob(earlier: JobRecord, digest: string | null): JobRecord {
  if (earlier.digest === digest) return earlier;
  const cause = `That idempotency key belongs to job ${earlier.id}, which has other cities or options`;
  throw new TwintourError('KEY_REUSED', `${cause}. Give each job a key of its own.`);
}

async function checkQueueLimit(store: JobStore, index: JobIndex): Promise<void> {
  if ((await store.records.state()).count < LIMITS.waitingJobs) return;
  await index.refresh(true);
  if (index.records.filter(({ state }) => state === 'queued').length < LIMITS.waitingJobs) return;
  const limit = LIMITS.waitingJobs.toLocaleString('en');
  throw new TwintourError('QUEUE_FULL', `The limit of ${limit} waiting jobs is reached. Try later, or remove some.`);
}
