// The cluster's durable state: one bucket for job records and the lease, and one for large objects.
import { TwintourError } from '@twintour/core';
import type { Broker, Bucket } from '@twintour/transport/nats';
import { isId, toJson } from '../protocol/control-messages.js';
import { SHARE_OF_LIMIT, type StoreUsage } from './admission.js';
import { type JobRecord, readRecord } from './job-record.js';
import { ObjectStore } from './object-store.js';
import { limitOf, provision, type StoreSettings } from './provisioning.js';

export interface StoredRecord {
  readonly record: JobRecord;
  readonly revision: number;
}

export class JobStore {
  readonly records: Bucket;
  readonly objects: ObjectStore;
  private readonly broker: Broker;
  private readonly chunks: Bucket;

  constructor(broker: Broker) {
    this.broker = broker;
    this.records = broker.bucket('twintour_jobs');
    this.chunks = broker.bucket('twintour_objects');
    this.objects = new ObjectStore(this.chunks);
  }

  /** Creates the buckets and sets their limit, where that has not been done. */
  ensure(settings: StoreSettings = {}): Promise<void> {
    return provision(this.broker, { records: this.records, objects: this.chunks }, settings);
  }

  async usage(): Promise<StoreUsage> {
    const usage = await this.readUsage();
    if (usage.limitBytes !== null) return usage;
    // Jobs may have been removed since the broker last refused a limit.
    await this.ensure();
    return this.readUsage();
  }

  async find(id: string): Promise<JobRecord | null> {
    return (await this.read(id))?.record ?? null;
  }

  async get(id: string): Promise<JobRecord> {
    return (await this.find(id)) ?? noSuchJob(id);
  }

  /** Returns false if the id is taken. */
  async create(record: JobRecord): Promise<boolean> {
    return (await this.records.compareAndSet(keyOf(record.id), toJson(record), 0)) !== null;
  }

  /**
   * Changes a record by compare-and-set. `change` may run more than once, and returns null to leave it alone.
   * `known` saves the first read.
   */
  async update(
    id: string,
    change: (record: JobRecord) => Partial<JobRecord> | null,
    known?: StoredRecord,
  ): Promise<StoredRecord> {
    for (let stored = known; ; stored = undefined) {
      stored ??= (await this.read(id)) ?? noSuchJob(id);
      const fields = change(stored.record);
      if (!fields) return stored;
      const record = { ...stored.record, ...fields };
      const revision = await this.records.compareAndSet(keyOf(id), toJson(record), stored.revision);
      if (revision !== null) return { record, revision };
    }
  }

  async remove(id: string): Promise<void> {
    await this.records.purge(keyOf(id));
    await this.objects.discard(id);
  }

  private async readUsage(): Promise<StoreUsage> {
    const [records, objects] = await Promise.all([this.records.state(), this.chunks.state()]);
    return {
      bytes: records.bytes + objects.bytes,
      limitBytes: limitOf(objects),
      // A record grows by half as its job runs.
      recordsAreFull: 1.5 * records.bytes > SHARE_OF_LIMIT.checkpoint * (records.maxBytes ?? Infinity),
      recordCount: records.count,
    };
  }

  private async read(id: string): Promise<StoredRecord | null> {
    const entry = isId(id) ? await this.records.get(keyOf(id)) : null;
    return entry && { record: readRecord(entry.value), revision: entry.revision };
  }
}

export const KEY_PREFIX = 'job.';

function keyOf(id: string): string {
  return KEY_PREFIX + id;
}

function noSuchJob(id: string): never {
  const shown = JSON.stringify(String(id).slice(0, 60));
  throw new TwintourError('NO_SUCH_JOB', `There is no job ${shown}. It may have been removed, or have expired.`);
}
