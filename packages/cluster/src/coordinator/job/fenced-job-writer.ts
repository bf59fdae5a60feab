import { TwintourError } from '@twintour/core';
import type { Logger } from 'pino';
import { isFinished } from '../../protocol/views.js';
import type { JobStore } from '../../store/job-store.js';
import type { ObjectRef } from '../../store/object-store.js';
import { hasCode, throughOutages } from '../../store/retry.js';
import type { JobRecord } from '../../store/job-record.js';

/** A leader's hold on one job. Every write goes through it, and throws FENCED once a later leader has claimed the job. */
export class Claim {
  /** As last written. */
  record: JobRecord;
  private readonly store: JobStore;
  private readonly term: number;
  private readonly signal: AbortSignal;
  private readonly damaged = new Set<string>();
  private latestWrite: Promise<unknown> = Promise.resolve();

  /** Until the signal aborts, every method outlasts an outage of the store. */
  constructor(store: JobStore, record: JobRecord, term: number, signal: AbortSignal) {
    this.store = store;
    this.record = record;
    this.term = term;
    this.signal = signal;
  }

  take(runner: string): Promise<void> {
    return this.write((record) => {
      // A coordinator that vanished while it ran the job may have died of it.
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
      this.record = await this.patiently(() => this.store.update(this.record.id, fenced));
    });
    this.latestWrite = written.catch(() => {});
    return written;
  }

  readRequest(): Promise<Uint8Array> {
    return this.read(this.record.request);
  }

  /** The latest that is whole. Without one the job starts over, and comes to the same tour. */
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
    const latest = await this.patiently(() => this.store.objects.put(this.record.id, 'checkpoint', bytes));
    const earlier = this.record.checkpoints;
    const previous = earlier.find(({ name }) => !this.damaged.has(name));
    await this.write(() => ({ checkpoints: previous ? [latest, previous] : [latest] }));
    await this.discard(earlier.filter((ref) => ref !== previous));
  }

  async finish(fields: Partial<JobRecord>, outcomeBytes?: Uint8Array): Promise<void> {
    const { id, checkpoints } = this.record;
    const outcome = outcomeBytes
      ? await this.patiently(() => this.store.objects.put(id, 'outcome', outcomeBytes))
      : null;
    const closing = { outcome, checkpoints: [], runner: null, waitingFor: null, finishedAtMs: Date.now() };
    await this.write(() => ({ ...fields, ...closing }));
    void this.discard(checkpoints);
  }

  private read(ref: ObjectRef): Promise<Uint8Array> {
    return this.patiently(() => this.store.objects.get(ref));
  }

  private async discard(refs: readonly ObjectRef[]): Promise<void> {
    await Promise.all(refs.map(({ name }) => this.store.objects.discard(name)));
  }

  private patiently<Answer>(action: () => Promise<Answer>): Promise<Answer> {
    return throughOutages(action, this.signal);
  }
}
