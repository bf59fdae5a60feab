// Stores immutable values of any size in checksummed chunks. Each object belongs to a job.
import { randomBytes, subtle } from 'node:crypto';
import { TwintourError } from '@twintour/core';
import type { Bucket } from '@twintour/transport/nats';

/** Chunk k of an object has the key `<name>.<k>`. */
export interface ObjectRef {
  /** `<job>.<kind>-<random>`. No name is written twice, so a deposed leader can overwrite nothing. */
  readonly name: string;
  readonly chunks: number;
  readonly sha256: string;
}

const CHUNKS_AT_ONCE = 4;

export class ObjectStore {
  private readonly bucket: Bucket;

  constructor(bucket: Bucket) {
    this.bucket = bucket;
  }

  async put(job: string, kind: 'request' | 'checkpoint' | 'outcome', bytes: Uint8Array): Promise<ObjectRef> {
    const name = `${job}.${kind}-${randomBytes(6).toString('hex')}`;
    const size = this.bucket.maxValueBytes;
    const chunks = Math.ceil(bytes.length / size);
    try {
      await inGroups(chunks, CHUNKS_AT_ONCE, (k) =>
        this.bucket.put(`${name}.${k}`, bytes.subarray(k * size, (k + 1) * size)),
      );
    } catch (error) {
      void this.discard(name);
      throw error;
    }
    return { name, chunks, sha256: await sha256Of(bytes) };
  }

  /** Throws DAMAGED unless the object is whole. */
  async get({ name, chunks, sha256 }: ObjectRef): Promise<Uint8Array> {
    const parts = await inGroups(chunks, CHUNKS_AT_ONCE, (k) => this.bucket.getImmutable(`${name}.${k}`));
    const bytes = Buffer.concat(parts.filter((part) => part !== null));
    if ((await sha256Of(bytes)) === sha256) return bytes;
    throw new TwintourError('DAMAGED', `The stored object ${name} does not match its checksum.`);
  }

  /** The names of all objects, whole or not. */
  async names(): Promise<string[]> {
    const { keys } = await this.bucket.state('*.*.0');
    return keys.map((key) => key.slice(0, -'.0'.length));
  }

  /** Deletes one object, or all of a job's. It never throws: the leader's garbage collector deletes what is left. */
  discard(nameOrJob: string): Promise<void> {
    return this.bucket.purge(`${nameOrJob}.>`).catch(() => {});
  }
}

/** Web Crypto hashes on another thread, which keeps a large object from delaying a heartbeat. */
export async function sha256Of(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await subtle.digest('SHA-256', bytes)).toString('hex');
}

/** Makes `count` requests, a group at a time. */
export async function inGroups<Answer>(
  count: number,
  groupSize: number,
  request: (index: number) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let first = 0; first < count; first += groupSize) {
    const group = Array.from({ length: Math.min(groupSize, count - first) }, (_, offset) => request(first + offset));
    answers.push(...(await Promise.all(group)));
  }
  return answers;
}
