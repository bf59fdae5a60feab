// Stores immutable values of any size in checksummed chunks. Each object belongs to a job.
import { randomBytes, subtle } from 'node:crypto';
import { TwintourError } from '@twintour/core';
import type { Bucket } from '@twintour/transport/nats';
import { type TransferOptions, transferChunks } from './transfer.js';

/** Chunk k of an object has the key `<name>.<k>`. */
export interface ObjectRef {
  /** `<job>.<kind>-<random>`. No name is used twice, so a deposed leader can overwrite nothing. */
  readonly name: string;
  readonly chunks: number;
  readonly sha256: string;
}

export type ObjectKind = 'request' | 'checkpoint' | 'outcome';

/** Small enough to cross a link of 200 kbit/s before the connection counts as silent. */
const CHUNK_BYTES = 128 * 1024;

export class ObjectStore {
  private readonly bucket: Bucket;

  constructor(bucket: Bucket) {
    this.bucket = bucket;
  }

  /** If it fails, it deletes what it has stored. */
  async put(job: string, kind: ObjectKind, bytes: Uint8Array, transfer: TransferOptions): Promise<ObjectRef> {
    const name = `${job}.${kind}-${randomBytes(6).toString('hex')}`;
    const size = Math.min(CHUNK_BYTES, this.bucket.maxValueBytes);
    const chunks = Math.ceil(bytes.length / size);
    const putChunk = async (index: number): Promise<number> => {
      const chunk = bytes.subarray(index * size, (index + 1) * size);
      await this.bucket.put(`${name}.${index}`, chunk);
      return chunk.length;
    };
    try {
      // Early chunks can vanish during a long transfer, if the broker loses its store or they are collected as orphans.
      do await transferChunks('upload', chunks, putChunk, transfer);
      while (chunks > 1 && (await transfer.retry(() => this.countChunks(name))) < chunks);
    } catch (error) {
      await this.discard(name);
      throw error;
    }
    return { name, chunks, sha256: await sha256Of(bytes) };
  }

  /** Throws DAMAGED unless the object is whole. */
  async get({ name, chunks, sha256 }: ObjectRef, transfer: TransferOptions): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    const getChunk = async (index: number): Promise<number> => {
      parts[index] = (await this.bucket.getImmutable(`${name}.${index}`)) ?? new Uint8Array(0);
      return parts[index].length;
    };
    await transferChunks('download', chunks, getChunk, transfer);
    const bytes = Buffer.concat(parts);
    if ((await sha256Of(bytes)) === sha256) return bytes;
    throw new TwintourError('DAMAGED', `The stored object ${name} does not match its checksum.`);
  }

  /** The names of all objects, whole or not. */
  async names(): Promise<string[]> {
    const { keys } = await this.bucket.state('*.*.0');
    return keys.map((key) => key.slice(0, -'.0'.length));
  }

  async countChunks(name: string): Promise<number> {
    return (await this.bucket.state(`${name}.*`)).keys.length;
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
