import type { Logger } from 'pino';
import { hasCode } from '../../store/retry.js';
import type { Claim } from './fenced-job-writer.js';

const MIN_INTERVAL_MS = 2000;
/** The interval is at least this many times what the last checkpoint took, which bounds their share of the time. */
const COST_FACTOR = 20;
const MAX_INTERVAL_MS = 120_000;

/** Takes a job's checkpoints, one at a time. They go by time, since a generation may take a millisecond or a minute. */
export class Checkpoints {
  private readonly claim: Claim;
  private readonly log: Logger;
  private readonly ask: () => void;
  private dueAtMs = performance.now() + MIN_INTERVAL_MS;
  private savedGeneration = 0;
  private saving: Promise<void> | null = null;
  private arrive: (bytes: Uint8Array | null) => void = () => {};

  /** `ask` has the job's thread pack a checkpoint, which comes back through `receive`. */
  constructor(claim: Claim, log: Logger, ask: () => void) {
    this.claim = claim;
    this.log = log;
    this.ask = ask;
  }

  get isDue(): boolean {
    return !this.saving && performance.now() >= this.dueAtMs;
  }

  /** Null says that none will come. */
  receive(bytes: Uint8Array | null): void {
    this.arrive(bytes);
  }

  /** Does nothing unless the job has got further since the last. */
  async save(generation: number): Promise<void> {
    if (this.saving) await this.saving;
    if (generation <= this.savedGeneration) return;
    this.saving = this.write(generation).finally(() => {
      this.saving = null;
    });
    await this.saving;
  }

  private async write(generation: number): Promise<void> {
    const beganAtMs = performance.now();
    const bytes = await new Promise<Uint8Array | null>((resolve) => {
      this.arrive = resolve;
      this.ask();
    });
    if (!bytes) return;
    try {
      await this.claim.writeCheckpoint(bytes);
      this.savedGeneration = generation;
      this.log.debug({ generation, bytes: bytes.length }, 'Wrote a checkpoint.');
    } catch (error) {
      if (!hasCode(error, 'STORE_FULL')) throw error;
      this.log.warn({ cause: error.message }, 'The job goes on without a new checkpoint.');
    }
    const intervalMs = Math.max(MIN_INTERVAL_MS, COST_FACTOR * (performance.now() - beganAtMs));
    this.dueAtMs = performance.now() + Math.min(MAX_INTERVAL_MS, intervalMs);
  }
}
