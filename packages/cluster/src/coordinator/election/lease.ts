// The leader's lease, which is one key in the store.
import type { Bucket } from '@twintour/transport/nats';
import { fromJson, toJson } from '../../protocol/control-messages.js';
import { LEASE_MS } from '../../protocol/timing.js';

const KEY = 'lease';

interface StoredLease {
  readonly version: 1;
  /** Null once released. */
  readonly holder: string | null;
}

/**
 * The holder renews the lease by compare-and-set. Another coordinator takes it after seeing it unchanged for
 * `LEASE_MS`. Each uses its own clock, so clocks need not agree. Safety does not depend on timing: the term fences
 * every write to a job.
 */
export class Lease {
  private readonly bucket: Bucket;
  private readonly holder: string;
  private held: { term: number; revision: number; renewedAtMs: number } | null = null;
  private seen: { revision: number; sinceMs: number } | null = null;

  constructor(bucket: Bucket, holder: string) {
    this.bucket = bucket;
    this.holder = holder;
  }

  /** The revision at which this process took the lease, and so higher than any term before. Null if it is not held. */
  get term(): number | null {
    return this.held && performance.now() < this.held.renewedAtMs + LEASE_MS ? this.held.term : null;
  }

  /** Renews the lease, or takes it if it is free. */
  async campaign(): Promise<void> {
    const { seen } = this;
    // Time in which the store could not be read says nothing about the holder.
    this.seen = null;
    const { revision, holder } = await this.read();
    const nowMs = performance.now();
    const sinceMs = seen?.revision === revision ? seen.sinceMs : nowMs;
    this.seen = { revision, sinceMs };
    // A lower revision means that the broker has lost writes, and may issue this term again. So this term ends before
    // the next begins.
    if (this.held && (holder !== this.holder || revision < this.held.revision)) {
      this.held = null;
      return;
    }
    if (holder !== this.holder && holder !== null && nowMs < sinceMs + LEASE_MS) return;
    const written = await this.write(this.holder, revision);
    this.held = written === null ? null : { term: this.term ?? written, revision: written, renewedAtMs: nowMs };
  }

  /** Lets a standby take over at once. */
  async release(): Promise<void> {
    this.held = null;
    const { revision, holder } = await this.read();
    if (holder === this.holder) await this.write(null, revision);
  }

  private async read(): Promise<{ revision: number; holder: string | null }> {
    const entry = await this.bucket.get(KEY);
    const lease = (entry ? fromJson(entry.value) : null) as StoredLease | null;
    return { revision: entry?.revision ?? 0, holder: lease?.holder ?? null };
  }

  private write(holder: string | null, revision: number): Promise<number | null> {
    return this.bucket.compareAndSet(KEY, toJson({ version: 1, holder } satisfies StoredLease), revision);
  }
}
