// A leader's access to one job in the store. Every write is fenced by the leader's term, and throws FENCED once a later
// leader has claimed the job.
import { TwintourError } from '@twintour/core';
import type { Logger } from 'pino';
import { isFinished } from '../../protocol/views.js';
import type { JobRecord } from '../../store/job-record.js';
import type { JobStore } from '../../store/job-store.js';
import type { ObjectRef } from '../../store/object-store.js';
import { hasCode, retryWhileUnavailable } from '../../store/retry.js';

export class FencedJobWriter {
  /** The record as last written. */
  record: JobRecord;
  private readonly store: JobStore;
  private readonly term: number;
  private readonly signal: AbortSignal;
  private readonly damaged = new Set<string>();
  private latestWrite: Promise<unknown> = Promise.resolve();

  /** Every method retries across outages of the store, until the signal aborts. */
  constructor(store: JobStore, record: JobRecord, term: number, signal: AbortSignal) {
    this.store = store;
    this.record = record;
    this.term = term;
    this.signal = signal;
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

  /** Writes happen in the order of the calls. */
  write(change: (record: JobRecord) => Partial<JobRecord>): Promise<void> {
    const { term } = this;
    const fenced = (record: JobRecord): Partial<JobRecord> => {
      if (record.term <= term && !isFinished(record) && !this.signal.aborted) return { ...change(record), term };
      throw new TwintourError('FENCED', `Job ${record.id} is no longer this coordinator's to write.`);
    };
    const written = this.latestWrite.then(async () => {
      this.record = await this.withRetry(() => this.store.update(this.record.id, fenced));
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
    const latest = await this.withRetry(() => this.store.objects.put(this.record.id, 'checkpoint', bytes));
    const earlier = this.record.checkpoints;
    const previous = earlier.find(({ name }) => !this.damaged.has(name));
    await this.write(() => ({ checkpoints: previous ? [latest, previous] : [latest] }));
    await this.discard(earlier.filter((ref) => ref !== previous));
  }

  async finish(fields: Partial<JobRecord>, outcomeBytes?: Uint8Array): Promise<void> {
    const { id, checkpoints } = this.record;
    const outcome = outcomeBytes
      ? await this.withRetry(() => this.store.objects.put(id, 'outcome', outcomeBytes))
      : null;
    const closing = { outcome, checkpoints: [], runner: null, waitingFor: null, finishedAtMs: Date.now() };
    await this.write(() => ({ ...fields, ...closing }));
    void this.discard(checkpoints);
  }

  private read(ref: ObjectRef): Promise<Uint8Array> {
    return this.withRetry(() => this.store.objects.get(ref));
  }

  private async discard(refs: readonly ObjectRef[]): Promise<void> {
    await Promise.all(refs.map(({ name }) => this.store.objects.discard(name)));
  }

  private withRetry<Answer>(action: () => Promise<Answer>): Promise<Answer> {
    return retryWhileUnavailable(action, this.signal);
  }
}
