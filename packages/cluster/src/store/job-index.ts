// An in-memory copy of all job records, which is refreshed incrementally by revision.
import type { Bucket, Entry } from '@twintour/transport/nats';
import { type JobRecord, readRecord } from './job-record.js';
import { KEY_PREFIX, type StoredRecord } from './job-store.js';

const ALL_JOBS = `${KEY_PREFIX}*`;
const READS_AT_ONCE = 64;

export class JobIndex {
  /** By id. Null stands for a record that this version cannot read, and must leave alone. */
  readonly byId = new Map<string, StoredRecord | null>();
  private readonly bucket: Bucket;
  /** The last revision that was read. It is valid only for the same bucket, within one session with the broker. */
  private cursor: { revision: number; created: string; session: number } | null = null;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(bucket: Bucket) {
    this.bucket = bucket;
  }

  /** Oldest first, as of the last refresh. */
  get records(): JobRecord[] {
    const records = [...this.byId.values()].flatMap((stored) => stored?.record ?? []);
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

  /** Takes a record that this process has written, without waiting for the next refresh. */
  put(stored: StoredRecord): void {
    const { id } = stored.record;
    if (stored.revision >= (this.byId.get(id)?.revision ?? 0)) this.byId.set(id, stored);
  }

  private async catchUp(includeRemovals: boolean): Promise<void> {
    const { session } = this.bucket;
    if (includeRemovals || this.cursor?.session !== session) await this.readKeys(session);
    for (const { cursor } = this; cursor; ) {
      const entry = await this.bucket.next(ALL_JOBS, cursor.revision);
      if (!entry) return;
      this.take(entry);
      cursor.revision = entry.revision;
    }
  }

  /** Drops removed jobs. It reads every record again if the broker may have come back with another or an older store. */
  private async readKeys(session: number): Promise<void> {
    const { keys, revision, created } = await this.bucket.state(ALL_JOBS);
    const { cursor } = this;
    if (cursor?.session === session && cursor.created === created && cursor.revision <= revision) {
      const present = new Set(keys);
      for (const id of this.byId.keys()) if (!present.has(KEY_PREFIX + id)) this.byId.delete(id);
      return;
    }
    const entries: (Entry | null)[] = [];
    for (let first = 0; first < keys.length; first += READS_AT_ONCE) {
      entries.push(...(await Promise.all(keys.slice(first, first + READS_AT_ONCE).map((key) => this.bucket.get(key)))));
    }
    this.byId.clear();
    for (const entry of entries) if (entry) this.take(entry);
    this.cursor = { revision, created, session };
  }

  private take({ key, value, revision }: Entry): void {
    try {
      this.put({ record: readRecord(value), revision });
    } catch {
      this.byId.set(key.slice(KEY_PREFIX.length), null);
    }
  }
}
