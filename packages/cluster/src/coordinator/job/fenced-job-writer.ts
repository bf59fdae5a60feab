// A leader's access to one job in the store. Every write is fenced by the leader's term, and throws FENCED once a later
// leader has claimed the job.
import { setTimeout as sleep } from 'node:timers/promises';
import { TwintourError } from '@twintour/core';
import type { Logger } from 'pino';
import { isFinished } from '../../protocol/views.js';
import { checkRoom } from '../../store/admission.js';
import type { JobRecord } from '../../store/job-record.js';
import type { JobStore, StoredRecord } from '../../store/job-store.js';
import type { ObjectRef } from '../../store/object-store.js';
import { hasCode, type Retry, retryWhileUnavailable } from '../../store/retry.js';

type Change = (record: JobRecord) => Partial<JobRecord>;

const FULL_STORE_RETRY_MS = 1000;

export class FencedJobWriter {
  /** The record as last written. */
  stored: StoredRecord;
  private readonly store: JobStore;
  private readonly term: number;
  private readonly signal: AbortSignal;
  private readonly damaged = new Set<string>();
  private readonly retry: Retry = (action) => retryWhileUnavailable(action, this.signal);
  private unwrittenClaim: Partial<JobRecord> | null = null;
  private latestWrite: Promise<unknown> = Promise.resolve();

  /** Every method retries across outages of the store, until the signal aborts. */
  constructor(store: JobStore, stored: StoredRecord, term: number, signal: AbortSignal) {
    this.store = store;
    this.stored = stored;
    this.term = term;
    this.signal = signal;
  }

  get record(): JobRecord {
    return this.unwrittenClaim ? { ...this.stored.record, ...this.unwrittenClaim } : this.stored.record;
  }

  get isClaimWritten(): boolean {
    return this.unwrittenClaim === null;
  }

  claim(runner: string): Promise<void> {
    return this.write((record) => {
      // If the previous coordinator vanished while it ran the job, the job may have crashed it.
      const crashed = record.runner !== null && record.runner !== runner && record.waitingFor === null;
      const reached = record.progress ? record.progress.generation + 1 : 0;
      return {
        state: 'running',
        runner,
        startedAtMs: record.startedAtMs ?? Date.now(),
        ...(crashed && { crashes: record.crashes + 1, crashGeneration: Math.max(reached, record.crashGeneration) }),
      };
    });
  }

  /** Claims a queued job as part of the next write, which saves one. */
  claimWithNextWrite(runner: string): void {
    this.unwrittenClaim = { state: 'running', runner, startedAtMs: Date.now() };
  }

  /** Writes happen in the order of the calls. */
  write(change: Change): Promise<void> {
    const { term } = this;
    const fenced: Change = (record) => {
      if (record.term <= term && !isFinished(record) && !this.signal.aborted) {
        return { ...this.unwrittenClaim, ...change(record), term };
      }
      throw new TwintourError('FENCED', `Job ${record.id} is no longer this coordinator's to write.`);
    };
    const written = this.latestWrite.then(async () => {
      this.stored = await this.retry(() => this.store.update(this.record.id, fenced, this.stored));
      this.unwrittenClaim = null;
    });
    this.latestWrite = written.catch(() => {});
    return written;
  }

  readRequest(): Promise<Uint8Array> {
    return this.read(this.record.request);
  }

  /** Returns the latest undamaged checkpoint. Without one the job starts over, and reaches the same tour. */
  async readCheckpoint(log: Logger): Promise<Uint8Array | null> {
    for (const ref of this.record.checkpoints) {
      try {
        return await this.read(ref);
      } catch (error) {
        if (!hasCode(error, 'DAMAGED')) throw error;
        this.damaged.add(ref.name);
        log.warn({ checkpoint: ref.name }, 'A checkpoint is damaged. Falling back to what came before it.');
      }
    }
    return null;
  }

  async writeCheckpoint(bytes: Uint8Array): Promise<void> {
    checkRoom(await this.retry(() => this.store.usage()), 'checkpoint', bytes.length);
    const latest = await this.store.objects.put(this.record.id, 'checkpoint', bytes, { retry: this.retry });
    const earlier = this.record.checkpoints;
    const previous = earlier.find(({ name }) => !this.damaged.has(name));
    await this.write(() => ({ checkpoints: previous ? [latest, previous] : [latest] }));
    await this.discard(earlier.filter((ref) => ref !== previous));
  }

  /** If the store is full, this deletes the job's checkpoints, then calls `onFull` and waits for room. */
  async writeOutcome(bytes: Uint8Array, onFull: () => void): Promise<ObjectRef> {
    for (;;) {
      try {
        return await this.store.objects.put(this.record.id, 'outcome', bytes, { retry: this.retry });
      } catch (error) {
        if (!hasCode(error, 'STORE_FULL')) throw error;
      }
      const { checkpoints } = this.record;
      if (checkpoints.length > 0) {
        await this.write(() => ({ checkpoints: [] }));
        await this.discard(checkpoints);
      } else {
        onFull();
        await sleep(FULL_STORE_RETRY_MS, undefined, { signal: this.signal });
      }
    }
  }

  async finish(fields: Partial<JobRecord>): Promise<void> {
    const { checkpoints } = this.record;
    await this.write(() => ({ ...fields, checkpoints: [], runner: null, waitingFor: null, finishedAtMs: Date.now() }));
    void this.discard(checkpoints);
  }

  private read(ref: ObjectRef): Promise<Uint8Array> {
    return this.store.objects.get(ref, { retry: this.retry });
  }

  private async discard(refs: readonly ObjectRef[]): Promise<void> {
    await Promise.all(refs.map(({ name }) => this.store.objects.discard(name)));
  }
}
