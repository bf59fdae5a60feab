// Writes a job's checkpoints, one at a time. They are due by time, because a generation may take a millisecond or a
// minute.
import type { Logger } from 'pino';
import { hasCode } from '../../store/retry.js';
import type { FencedJobWriter } from './fenced-job-writer.js';

const MIN_INTERVAL_MS = 2000;
/** The interval is at least this many times what the last checkpoint took, which bounds their share of the time. */
const COST_FACTOR = 20;
const MAX_INTERVAL_MS = 120_000;

export class Checkpointer {
  private readonly writer: FencedJobWriter;
  private readonly log: Logger;
  private readonly requestCheckpoint: () => void;
  private dueAtMs = performance.now() + MIN_INTERVAL_MS;
  private savedRevision = 0;
  private wasRefused = false;
  private saving: Promise<void> | null = null;
  private onCheckpoint: (bytes: Uint8Array | null) => void = () => {};

  /** `requestCheckpoint` makes the job's thread encode a checkpoint, which arrives through `receive`. */
  constructor(writer: FencedJobWriter, log: Logger, requestCheckpoint: () => void) {
    this.writer = writer;
    this.log = log;
    this.requestCheckpoint = requestCheckpoint;
  }

  get isDue(): boolean {
    return !this.saving && performance.now() >= this.dueAtMs;
  }

  /** Null means that the thread has stopped. */
  receive(bytes: Uint8Array | null): void {
    this.onCheckpoint(bytes);
  }

  /** Does nothing unless the job has advanced since the last checkpoint. */
  async save(revision: number): Promise<void> {
    if (this.saving) await this.saving;
    if (revision <= this.savedRevision) return;
    this.saving = this.write(revision).finally(() => {
      this.saving = null;
    });
    await this.saving;
  }

  private async write(revision: number): Promise<void> {
    const beganAtMs = performance.now();
    const bytes = await new Promise<Uint8Array | null>((resolve) => {
      this.onCheckpoint = resolve;
      this.requestCheckpoint();
    });
    if (!bytes) return;
    try {
      await this.writer.writeCheckpoint(bytes);
      this.savedRevision = revision;
      this.wasRefused = false;
      this.log.debug({ revision, bytes: bytes.length }, 'Wrote a checkpoint.');
    } catch (error) {
      if (!hasCode(error, 'STORE_FULL')) throw error;
      if (!this.wasRefused) this.log.warn({ cause: error.message }, 'The job goes on without a new checkpoint.');
      this.wasRefused = true;
    }
    const intervalMs = Math.max(MIN_INTERVAL_MS, COST_FACTOR * (performance.now() - beganAtMs));
    this.dueAtMs = performance.now() + Math.min(MAX_INTERVAL_MS, intervalMs);
  }
}
