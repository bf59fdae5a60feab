import { TwintourError } from '@twintour/core';
import type { JetStreamManager, KV, MsgRequest, NatsConnection, NatsError } from 'nats';

export interface Entry {
  readonly key: string;
  readonly value: Uint8Array;
  /** Rises with every write to the bucket. */
  readonly revision: number;
}

interface Handles {
  readonly manager: JetStreamManager;
  readonly kv: KV;
  /** Reads from whichever replica answers first. */
  readonly nearestKv: KV;
}

/** JetStream's own numbers for what it refuses. */
const API_ERROR = { noMessage: 10037, noStream: 10059, wrongRevision: 10071, notClustered: 10074 };
const OUT_OF_ROOM = /resources|maximum (bytes|messages)|no space/i;
const TIMEOUT_MS = 2500;
const CLUSTER_REPLICAS = 3;
/** Room for the headers of a stored value. */
const HEADER_BYTES = 1024;

/**
 * A JetStream key-value bucket, used through single requests alone. Watches and key listings would need consumers,
 * which go silent for many seconds when a server restarts. A failed request throws UNAVAILABLE or STORE_FULL, and a
 * write that throws may have happened all the same.
 */
export class Bucket {
  private readonly connection: NatsConnection;
  private readonly name: string;
  private readonly stream: string;
  private readonly prefix: string;
  private handles?: Promise<Handles>;

  constructor(connection: NatsConnection, name: string) {
    this.connection = connection;
    this.name = name;
    this.stream = `KV_${name}`;
    this.prefix = `$KV.${name}.`;
  }

  get maxValueBytes(): number {
    return Math.min(2 ** 19, (this.connection.info?.max_payload ?? Infinity) - HEADER_BYTES);
  }

  /** Creates the bucket if need be. Without `replicas` a new one gets three on a cluster, and an old one keeps its own. */
  ensure(replicas?: number): Promise<void> {
    return this.request(async ({ manager }) => {
      const create = (count: number): Promise<KV> => manager.jetstream().views.kv(this.name, { replicas: count });
      const info = await unless(API_ERROR.noStream, manager.streams.info(this.stream));
      if (info && replicas && info.config.num_replicas !== replicas) {
        await manager.streams.update(this.stream, { ...info.config, num_replicas: replicas });
      } else if (!info && replicas) await create(replicas);
      else if (!info && !(await unless(API_ERROR.notClustered, create(CLUSTER_REPLICAS)))) await create(1);
    });
  }

  /** The latest value, from the bucket's leader. */
  get(key: string): Promise<Entry | null> {
    return this.message({ last_by_subj: this.prefix + key });
  }

  /** For a value that is written only once, and so may come from any replica that has it. This is much faster. */
  async getImmutable(key: string): Promise<Uint8Array | null> {
    const entry = await this.request(({ nearestKv }) => nearestKv.get(key)).catch(() => null);
    return (entry ?? (await this.get(key)))?.value ?? null;
  }

  /** The earliest entry written after a revision, among the keys that match. */
  next(pattern: string, afterRevision: number): Promise<Entry | null> {
    return this.message({ seq: afterRevision + 1, next_by_subj: this.prefix + pattern } as MsgRequest);
  }

  async put(key: string, value: Uint8Array): Promise<void> {
    await this.request(({ kv }) => kv.put(key, value));
  }

  /** Writes if the key still has that revision, where 0 means no value. Returns the new revision, or null if it lost. */
  compareAndSet(key: string, value: Uint8Array, revision: number): Promise<number | null> {
    return this.request(({ kv }) => unless(API_ERROR.wrongRevision, kv.put(key, value, { previousSeq: revision })));
  }

  /** The number of keys and the latest revision, with the keys that match if a pattern is given. */
  state(pattern?: string): Promise<{ count: number; revision: number; keys: string[] }> {
    return this.request(async ({ manager }) => {
      const { state } = await manager.streams.info(
        this.stream,
        pattern ? { subjects_filter: this.prefix + pattern } : {},
      );
      const keys = Object.keys(state.subjects ?? {}).map((subject) => subject.slice(this.prefix.length));
      return { count: state.messages, revision: state.last_seq, keys };
    });
  }

  /** Removes the keys that match, and leaves no marker. */
  async purge(pattern: string): Promise<void> {
    await this.request(({ manager }) => manager.streams.purge(this.stream, { filter: this.prefix + pattern }));
  }

  private message(query: MsgRequest): Promise<Entry | null> {
    return this.request(async ({ manager }) => {
      const found = await unless(API_ERROR.noMessage, manager.streams.getMessage(this.stream, query));
      return found && { key: found.subject.slice(this.prefix.length), value: found.data, revision: found.seq };
    });
  }

  private async request<Answer>(send: (handles: Handles) => Promise<Answer>): Promise<Answer> {
    try {
      this.handles ??= this.bind();
      return await send(await this.handles);
    } catch (error) {
      throw this.failureOf(error as NatsError);
    }
  }

  /** Sends nothing, and so cannot fail. */
  private async bind(): Promise<Handles> {
    const options = { timeout: TIMEOUT_MS, checkAPI: false };
    const { views } = this.connection.jetstream(options);
    return {
      manager: await this.connection.jetstreamManager(options),
      kv: await views.kv(this.name, { bindOnly: true }),
      nearestKv: await views.kv(this.name, { bindOnly: true, allow_direct: true }),
    };
  }

  private failureOf({ code, message, api_error }: NatsError): TwintourError {
    if (OUT_OF_ROOM.test(api_error?.description ?? '')) {
      return new TwintourError(
        'STORE_FULL',
        `The broker's storage is full (${message}). Remove jobs, or give it more.`,
      );
    }
    const cause = !api_error && (code === '503' || code === 'TIMEOUT') ? 'it does not answer' : message;
    return new TwintourError('UNAVAILABLE', `JetStream cannot serve the bucket ${this.name}: ${cause}.`);
  }
}

async function unless<Answer>(apiError: number, request: Promise<Answer>): Promise<Answer | null> {
  try {
    return await request;
  } catch (error) {
    if ((error as NatsError).api_error?.err_code === apiError) return null;
    throw error;
  }
}
