// An in-memory copy of all job records, which is refreshed incrementally by revision.
import type { Bucket, Entry } from '@twintour/transport/nats';
import { type JobRecord, readRecord } from './job-record.js';
import { KEY_PREFIX } from './job-store.js';
import { inGroups } from './object-store.js';

const ALL_JOBS = `${KEY_PREFIX}*`;
const READS_AT_ONCE = 64;

export class JobIndex {
  /** By id. Null stands for a record that this version cannot read, and must leave alone. */
  readonly byId = new Map<string, JobRecord | null>();
  private readonly bucket: Bucket;
  private revision: number | null = null;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(bucket: Bucket) {
    this.bucket = bucket;
  }

  /** Oldest first, as of the last refresh. */
  get records(): JobRecord[] {
    const records = [...this.byId.values()].filter((record) => record !== null);
    return records.sort((a, b) => a.submittedAtMs - b.submittedAtMs || (a.id < b.id ? -1 : 1));
  }

  /**
   * Reads every write made before this call. Removals have no revision, so finding them takes a listing of the keys.
   */
  refresh(includeRemovals: boolean): Promise<void> {
    const refreshed = this.latest.then(() => this.catchUp(includeRemovals));
    this.latest = refreshed.catch(() => {});
    return refreshed;
  }

  private async catchUp(includeRemovals: boolean): Promise<void> {
    if (includeRemovals || this.revision === null) {
      const { keys, revision } = await this.bucket.state(ALL_JOBS);
      const present = new Set(keys);
      for (const id of this.byId.keys()) if (!present.has(KEY_PREFIX + id)) this.byId.delete(id);
      // A revision that has gone back means a broker that has lost writes.
      if (this.revision === null || revision < this.revision) {
        await inGroups(keys.length, READS_AT_ONCE, async (index) => this.take(await this.bucket.get(keys[index])));
        this.revision = revision;
      }
    }
    for (;;) {
      const entry: Entry | null = await this.bucket.next(ALL_JOBS, this.revision);
      if (!entry) return;
      this.take(entry);
      this.revision = entry.revision;
    }
  }

  private take(entry: Entry | null): void {
    if (!entry) return;
    const id = entry.key.slice(KEY_PREFIX.length);
    try {
      this.byId.set(id, readRecord(entry.value));
    } catch {
      this.byId.set(id, null);
    }
  }
}
