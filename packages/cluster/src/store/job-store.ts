// The cluster's durable state: one bucket for job records and the lease, and one for large objects.
import { TwintourError } from '@twintour/core';
import type { Broker, Bucket } from '@twintour/transport/nats';
import { isId, toJson } from '../protocol/control-messages.js';
import { type JobRecord, readRecord } from './job-record.js';
import { ObjectStore } from './object-store.js';

export class JobStore {
  readonly records: Bucket;
  readonly objects: ObjectStore;
  private readonly chunks: Bucket;

  constructor(broker: Broker) {
    this.records = broker.bucket('twintour_jobs');
    this.chunks = broker.bucket('twintour_objects');
    this.objects = new ObjectStore(this.chunks);
  }

  async ensure(replicas?: number): Promise<void> {
    await Promise.all([this.records.ensure(replicas), this.chunks.ensure(replicas)]);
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

  /** Changes a record by compare-and-set. `change` may run more than once, and returns null to leave it alone. */
  async update(id: string, change: (record: JobRecord) => Partial<JobRecord> | null): Promise<JobRecord> {
    for (;;) {
      const { record, revision } = (await this.read(id)) ?? noSuchJob(id);
      const fields = change(record);
      if (!fields) return record;
      const changed = { ...record, ...fields };
      if ((await this.records.compareAndSet(keyOf(id), toJson(changed), revision)) !== null) return changed;
    }
  }

  async remove(id: string): Promise<void> {
    await this.records.purge(keyOf(id));
    await this.objects.discard(id);
  }

  private async read(id: string): Promise<{ record: JobRecord; revision: number } | null> {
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
