// Requests to JetStream's API, with a timeout that does not depend on the speed of the link, and errors that name
// their cause.
import { TwintourError } from '@twintour/core';
import type { JetStreamAccountStats, Msg, MsgHdrs, NatsConnection, NatsError } from 'nats';
import type { Connection } from './connection.js';

/** JetStream's own error codes. */
export const API_ERROR = {
  noPeers: 10005,
  noMessage: 10037,
  notEnabledForAccount: 10039,
  streamExists: 10058,
  noStream: 10059,
  wrongRevision: 10071,
  notClustered: 10074,
} as const;

/** What an account may store in a stream with a given number of replicas. */
export interface AccountQuota {
  readonly requiresMaxBytes: boolean;
  /** Infinity if the account has no limit. The server's own limit is not visible to clients. */
  readonly maxBytes: number;
}

interface ApiFailure {
  readonly err_code: number;
  readonly description: string;
}

/** A request that JetStream refused. */
class ApiError extends TwintourError {
  readonly apiCode: number;

  constructor({ err_code, description }: ApiFailure) {
    const isFull = /resources|insufficient storage|(maximum|max) (bytes|messages) exceed|no space/i.test(description);
    const message = isFull
      ? `The broker's storage is full (${description}). Remove jobs, or give it more.`
      : `JetStream refused a request: ${description}.${ADVICE[err_code] ?? ''}`;
    super(isFull ? 'STORE_FULL' : 'UNAVAILABLE', message);
    this.apiCode = err_code;
  }
}

const ADVICE: Record<number, string> = {
  [API_ERROR.noPeers]:
    ' The store keeps three replicas on a group of brokers. Start a third, or start the coordinator with --replicas 2.',
  [API_ERROR.notEnabledForAccount]: ' Enable JetStream for this account, or name another domain with --nats-domain.',
  [API_ERROR.notClustered]: ' A single broker needs --replicas 1.',
};
/** Half of the time that the broker has to reply. */
const HALF_TIMEOUT_MS = 1250;
/** The client library needs some timeout, after which it forgets a request. */
const LIBRARY_TIMEOUT_MS = 600_000;

/** A failed request throws UNAVAILABLE or STORE_FULL. A write that throws may have happened all the same. */
export class JetStream {
  readonly connection: Connection;
  private readonly prefix: string;

  constructor(connection: Connection) {
    const { domain } = connection.address;
    this.connection = connection;
    this.prefix = domain ? `$JS.${domain}.API.` : '$JS.API.';
  }

  /** Throws REFUSED if the broker has no JetStream and cannot reach one. */
  async checkEnabled(): Promise<void> {
    const { session, address } = this.connection;
    // A server of a cluster may have no JetStream of its own, and pass requests on to the others.
    if (!session || session.info?.jetstream || session.info?.cluster || address.domain) return;
    // So may a leaf node.
    if (await this.call('INFO').catch(() => null)) return;
    const advice = 'Start nats-server with -js or, if it is a leaf node, name the JetStream domain with --nats-domain.';
    throw new TwintourError('REFUSED', `The broker at ${address.label} has no JetStream. ${advice}`);
  }

  async quota(replicas: number): Promise<AccountQuota> {
    const account = await this.call<JetStreamAccountStats>('INFO');
    const tier = (account.tiers as Record<string, JetStreamAccountStats> | undefined)?.[`R${replicas}`];
    const { max_storage, storage_max_stream_bytes, max_bytes_required } = (tier ?? account).limits;
    // Without tiers, every replica counts against the account's limit.
    const limits = [max_storage / (tier ? 1 : replicas), storage_max_stream_bytes].filter((bytes) => bytes > 0);
    return { requiresMaxBytes: Boolean(max_bytes_required), maxBytes: Math.floor(Math.min(...limits)) };
  }

  /** Calls an API operation, such as `STREAM.INFO.name`. */
  async call<Reply>(operation: string, body?: object): Promise<Reply> {
    return replyOf(await this.send(operation, body && Buffer.from(JSON.stringify(body))));
  }

  /** Calls an API operation whose reply is not JSON. */
  send(operation: string, payload?: Uint8Array): Promise<Msg> {
    return this.request(this.prefix + operation, payload);
  }

  /** Stores a message in the stream that has this subject, and returns its sequence number. */
  async store(subject: string, payload: Uint8Array, headers?: MsgHdrs): Promise<number> {
    const routed = this.connection.address.domain ? this.prefix + subject : subject;
    return replyOf<{ seq: number }>(await this.request(routed, payload, headers)).seq;
  }

  private async request(subject: string, payload?: Uint8Array, headers?: MsgHdrs): Promise<Msg> {
    const { session, address } = this.connection;
    if (!session)
      throw new TwintourError('UNAVAILABLE', `The broker at ${address.label} is out of reach. Try again later.`);
    try {
      return await unlessIgnored(session, session.request(subject, payload, { timeout: LIBRARY_TIMEOUT_MS, headers }));
    } catch (error) {
      const { code, message } = error as NatsError;
      const where = address.domain ? ` in the domain ${address.domain}` : '';
      const cause = code === '503' || code === 'TIMEOUT' ? 'it does not answer' : message;
      throw new TwintourError('UNAVAILABLE', `JetStream${where} at ${address.label} cannot serve the store: ${cause}.`);
    }
  }
}

/** Returns null instead of throwing if JetStream refuses the request with this error code. */
export async function unless<Reply>(apiCode: number, request: Promise<Reply>): Promise<Reply | null> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ApiError && error.apiCode === apiCode) return null;
    throw error;
  }
}

function replyOf<Reply>(message: Msg): Reply {
  const reply = message.json<Reply & { error?: ApiFailure }>();
  if (reply.error) throw new ApiError(reply.error);
  return reply;
}

/**
 * Fails a request that the broker has received but does not answer. Time on the link does not count, because a ping
 * queues behind the same data: the first round trip proves that the request has arrived, and the second that no reply
 * is on its way. A dead link ends the session, which fails the request too.
 */
function unlessIgnored(session: NatsConnection, reply: Promise<Msg>): Promise<Msg> {
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | null = null;
    const afterRoundTrip = (next: () => void): void => {
      timer = setTimeout(() => session.flush().then(() => timer && next(), reject), HALF_TIMEOUT_MS);
    };
    afterRoundTrip(() => afterRoundTrip(() => reject({ code: 'TIMEOUT' })));
    void reply.then(resolve, reject).finally(() => {
      if (timer) clearTimeout(timer);
      timer = null;
    });
  });
}
