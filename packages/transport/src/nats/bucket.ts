// A JetStream key-value bucket, used through single requests only. Watches and the client library's key listings need
// consumers, which stay silent for many seconds after a server restarts.
import { headers, type StreamConfig, type StreamInfo } from 'nats';
import { API_ERROR, type JetStream, unless } from './jetstream.js';

export interface Entry {
  readonly key: string;
  readonly value: Uint8Array;
  /** Rises with every write to the bucket. */
  readonly revision: number;
}

export interface BucketSettings {
  readonly replicas: number;
  /** The broker reserves this much, and refuses writes beyond it. Null means no limit. */
  readonly maxBytes: number | null;
  readonly description: string;
}

export interface BucketState extends BucketSettings {
  /** When the bucket was created, which tells it from an earlier one of the same name. */
  readonly created: string;
  readonly revision: number;
  readonly count: number;
  readonly bytes: number;
  /** The keys that match the pattern, if one was given. */
  readonly keys: string[];
}

interface StoredMessage {
  readonly subject: string;
  readonly seq: number;
  readonly data?: string;
}

/** Room for the headers of a stored value. */
const HEADER_BYTES = 1024;
/** The stream settings that make a key-value bucket which keeps only each key's latest value. */
const KEY_VALUE_STREAM = {
  retention: 'limits',
  storage: 'file',
  discard: 'new',
  max_msgs_per_subject: 1,
  allow_direct: true,
  allow_rollup_hdrs: true,
};

/** A failed request throws UNAVAILABLE or STORE_FULL. A write that throws may have happened all the same. */
export class Bucket {
  private readonly jetStream: JetStream;
  private readonly stream: string;
  private readonly prefix: string;

  constructor(jetStream: JetStream, name: string) {
    this.jetStream = jetStream;
    this.stream = `KV_${name}`;
    this.prefix = `$KV.${name}.`;
  }

  get maxValueBytes(): number {
    return this.jetStream.connection.maxPayloadBytes - HEADER_BYTES;
  }

  /** Changes at every reconnection, after which the broker may hold an older copy of the bucket. */
  get session(): number {
    return this.jetStream.connection.sessions;
  }

  /** Does nothing if the bucket exists. Returns false if several replicas are asked of a single server. */
  async create(settings: BucketSettings): Promise<boolean> {
    const config = { name: this.stream, subjects: [`${this.prefix}>`], ...KEY_VALUE_STREAM, ...configOf(settings) };
    const created = unless(API_ERROR.streamExists, this.jetStream.call(`STREAM.CREATE.${this.stream}`, config));
    return (
      (await unless(
        API_ERROR.notClustered,
        created.then(() => true),
      )) ?? false
    );
  }

  /** The broker deletes the oldest values if `maxBytes` is below what is stored. */
  async update(settings: Partial<BucketSettings>): Promise<void> {
    const { config } = await this.info();
    await this.jetStream.call(`STREAM.UPDATE.${this.stream}`, { ...config, ...configOf(settings) });
  }

  /** Returns null if the bucket does not exist. */
  stateIfExists(): Promise<BucketState | null> {
    return unless(API_ERROR.noStream, this.state());
  }

  async state(pattern?: string): Promise<BucketState> {
    const filter = pattern ? { subjects_filter: this.prefix + pattern } : undefined;
    const { config, state, created, total = 0 } = await this.info(filter);
    let subjects = Object.keys(state.subjects ?? {});
    // A reply lists at most 100,000 subjects.
    for (let page = subjects; page.length > 0 && subjects.length < total; subjects = subjects.concat(page)) {
      page = Object.keys((await this.info({ ...filter, offset: subjects.length })).state.subjects ?? {});
    }
    return {
      replicas: config.num_replicas,
      maxBytes: config.max_bytes > 0 ? config.max_bytes : null,
      description: config.description ?? '',
      created,
      revision: state.last_seq,
      count: state.messages,
      bytes: state.bytes,
      keys: subjects.map((subject) => subject.slice(this.prefix.length)),
    };
  }

  /** Reads the latest value from the bucket's leader. */
  get(key: string): Promise<Entry | null> {
    return this.message({ last_by_subj: this.prefix + key });
  }

  /** Reads a value that is written only once, from any replica that has it. This is much faster than `get`. */
  async getImmutable(key: string): Promise<Uint8Array | null> {
    const reply = await this.jetStream.send(`DIRECT.GET.${this.stream}.${this.prefix}${key}`).catch(() => null);
    return reply && !reply.headers?.hasError ? reply.data : ((await this.get(key))?.value ?? null);
  }

  /** Reads the earliest entry that was written after a revision, among the keys that match. */
  next(pattern: string, afterRevision: number): Promise<Entry | null> {
    return this.message({ seq: afterRevision + 1, next_by_subj: this.prefix + pattern });
  }

  async put(key: string, value: Uint8Array): Promise<void> {
    await this.jetStream.store(this.prefix + key, value);
  }

  /** Writes if the key still has that revision, where 0 means no value. Returns the new revision, or null if not. */
  compareAndSet(key: string, value: Uint8Array, revision: number): Promise<number | null> {
    const condition = headers();
    condition.set('Nats-Expected-Last-Subject-Sequence', String(revision));
    return unless(API_ERROR.wrongRevision, this.jetStream.store(this.prefix + key, value, condition));
  }

  /** Deletes the keys that match, and leaves no marker. */
  async purge(pattern: string): Promise<void> {
    await this.jetStream.call(`STREAM.PURGE.${this.stream}`, { filter: this.prefix + pattern });
  }

  private info(request?: object): Promise<StreamInfo> {
    return this.jetStream.call(`STREAM.INFO.${this.stream}`, request);
  }

  private async message(query: object): Promise<Entry | null> {
    const request = this.jetStream.call<{ message: StoredMessage }>(`STREAM.MSG.GET.${this.stream}`, query);
    const reply = await unless(API_ERROR.noMessage, request);
    if (!reply) return null;
    const { subject, data = '', seq } = reply.message;
    return { key: subject.slice(this.prefix.length), value: Buffer.from(data, 'base64'), revision: seq };
  }
}

function configOf({ replicas, maxBytes, description }: Partial<BucketSettings>): Partial<StreamConfig> {
  return {
    ...(replicas !== undefined && { num_replicas: replicas }),
    ...(maxBytes !== undefined && { max_bytes: maxBytes ?? -1 }),
    ...(description !== undefined && { description }),
  };
}
