import { setTimeout as sleep } from 'node:timers/promises';
import { TwintourError } from '@twintour/core';
import { type ConnectionOptions, connect, type NatsConnection, type NatsError } from 'nats';
import type { NatsConnectionImpl } from 'nats/lib/nats-base-client/nats.js';
import type { BrokerAddress } from './address.js';

export interface DialOptions {
  /** What the broker's monitoring calls this client. */
  readonly name: string;
  /** How long to try for the first connection. Later ones are tried for ever. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
  /** Hears of the connection's ups and downs, in a sentence with no secret in it. */
  readonly onStatus?: (sentence: string, isWarning: boolean) => void;
}

const REDIAL_MS = 250;

/** The library's defaults give up after 20 s, and take six minutes to notice a frozen broker. */
const PERSISTENT: ConnectionOptions = {
  maxReconnectAttempts: -1,
  reconnectTimeWait: REDIAL_MS,
  reconnectJitterTLS: 100,
  ignoreAuthErrorAbort: true,
  pingInterval: 2000,
  maxPingOut: 2,
  timeout: 4000,
  noAsyncTraces: true,
};

/** Makes the first connection. A refusal that no retry can mend is thrown at once. */
export async function dial({ label, options }: BrokerAddress, dialing: DialOptions): Promise<NatsConnection> {
  const { name, timeoutMs, signal, onStatus } = dialing;
  const deadlineMs = performance.now() + timeoutMs;
  for (let attempt = 0; ; attempt++) {
    try {
      return await connect({ ...PERSISTENT, ...options, name });
    } catch (error) {
      const { code = '', message = 'the connection was closed' } = (error ?? {}) as Partial<NatsError>;
      const refusal = refusalOf(code, message);
      if (refusal) throw new TwintourError('REFUSED', `The broker at ${label} ${refusal}`);
      // A broker that wants a client's certificate hangs up after the handshake, which the library takes for silence.
      const hint =
        options.tls && code === 'TIMEOUT' ? 'whether it wants another --nats-cert' : 'that nats-server is running';
      const sentence = `No broker answers at ${label} (${message}). Check the URL, and ${hint}.`;
      if (performance.now() >= deadlineMs) throw new TwintourError('UNAVAILABLE', sentence);
      if (attempt % 40 === 0) onStatus?.(sentence, true);
      await sleep(REDIAL_MS, undefined, { signal });
    }
  }
}

/**
 * Drops the socket of a connection whose pings go unanswered, so that it is dialled again. The library would first wait
 * for its unsent bytes to leave, which on a dead link they never do. It has no public way to skip that wait.
 */
export function hangUp(connection: NatsConnection): Promise<void> {
  return (connection as NatsConnectionImpl).protocol.transport.close();
}

function refusalOf(code: string, message: string): string | null {
  if (/^AUTH(ORIZATION_VIOLATION|ENTICATION_EXPIRED)$/.test(code)) {
    return 'refused the credentials. Check the token, the user and password, or the credentials file.';
  }
  if (code === 'SERVER_OPT_NA') return 'does not offer TLS, so nothing was sent. Turn TLS on there, or use nats://.';
  if (/CERT|SIGNATURE|^ERR_(TLS|SSL|OSSL)/.test(code)) {
    return `failed the TLS handshake: ${message}. Check --nats-ca, --nats-cert and --nats-key.`;
  }
  return null;
}
