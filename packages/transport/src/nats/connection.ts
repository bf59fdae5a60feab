// A connection to a broker that lasts until it is closed. It opens a new session whenever one is lost, and restores the
// subscriptions there.
import { setTimeout as sleep } from 'node:timers/promises';
import { TwintourError } from '@twintour/core';
import { Events, type Msg, type NatsConnection, type Subscription } from 'nats';
import type { BrokerAddress } from './address.js';
import { Dialer } from './dialer.js';

export interface ConnectionSettings {
  /** The name of this client in the broker's monitoring. */
  readonly name: string;
  /** How long to try for the first session. Later ones are tried for ever. */
  readonly timeoutMs: number;
  /** Aborts the wait for the first session. */
  readonly signal?: AbortSignal;
  /** Receives changes of the connection's state, as sentences that hold no secret. */
  readonly onStatus?: (sentence: string, isWarning: boolean) => void;
}

interface Subscriber {
  readonly pattern: string;
  readonly onMessage: (message: Msg) => void;
  subscription?: Subscription;
}

const REDIAL_MS = 250;
/** A cause of failure that does not change is reported again after this many attempts. */
const ATTEMPTS_PER_REPORT = 40;
const CLOSE_FLUSH_MS = 1000;

export class Connection {
  readonly address: BrokerAddress;
  /** How many sessions it has had. After a change, the broker may have restarted with another store. */
  sessions = 0;
  /** As the latest server announced it. */
  maxPayloadBytes = 2 ** 20;
  private readonly settings: ConnectionSettings;
  private readonly dialer: Dialer;
  private readonly subscribers = new Set<Subscriber>();
  /** The client library never settles a flush whose session has ended. */
  private readonly flushes = new Set<() => void>();
  private readonly closing = new AbortController();
  private latest: NatsConnection | null = null;

  constructor(address: BrokerAddress, settings: ConnectionSettings) {
    this.address = address;
    this.settings = settings;
    this.dialer = new Dialer(address, settings.name);
  }

  /** Null while disconnected. */
  get session(): NatsConnection | null {
    return this.latest?.isClosed() === false ? this.latest : null;
  }

  /** Opens the first session. A refusal that no retry can fix is thrown at once. */
  async open(): Promise<void> {
    const { timeoutMs, signal = this.closing.signal } = this.settings;
    const deadlineMs = performance.now() + timeoutMs;
    await this.dialUntil(signal, ({ code }) => code !== 'UNAVAILABLE' || performance.now() >= deadlineMs);
    this.stayConnected().catch((error) => this.closing.signal.aborted || Promise.reject(error));
  }

  /** `onMessage` must not throw, which would stop the session's reader for good. Returns the unsubscribe function. */
  subscribe(pattern: string, onMessage: (message: Msg) => void): () => void {
    const subscriber: Subscriber = { pattern, onMessage };
    this.subscribers.add(subscriber);
    this.attach(subscriber);
    return () => {
      this.subscribers.delete(subscriber);
      subscriber.subscription?.unsubscribe();
    };
  }

  /** Waits for a round trip, or for the end of the session. */
  flush(): Promise<void> {
    return new Promise((resolve) => {
      const settle = (): void => {
        this.flushes.delete(settle);
        resolve();
      };
      this.flushes.add(settle);
      (this.session?.flush() ?? Promise.resolve()).then(settle, settle);
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    if (this.session) await flushAndClose(this.session);
  }

  private attach(subscriber: Subscriber): void {
    subscriber.subscription = this.session?.subscribe(subscriber.pattern, {
      callback: (error, message) => error || subscriber.onMessage(message),
    });
  }

  private async stayConnected(): Promise<void> {
    const { signal } = this.closing;
    const { label } = this.address;
    for (;;) {
      const openedAtMs = performance.now();
      await this.latest?.closed();
      for (const settle of this.flushes) settle();
      signal.throwIfAborted();
      this.settings.onStatus?.(`Lost the broker at ${label}, and will try until it is back.`, true);
      // A server that ends every session at once must not cause a busy loop.
      if (performance.now() < openedAtMs + REDIAL_MS) await sleep(REDIAL_MS, undefined, { signal });
      await this.dialUntil(signal, () => false);
      this.settings.onStatus?.(`Reconnected to the broker at ${label}.`, false);
    }
  }

  private async dialUntil(signal: AbortSignal, isFinal: (failure: TwintourError) => boolean): Promise<void> {
    let reported = '';
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.adopt(await this.dialer.dial(signal));
      } catch (error) {
        if (signal.aborted || !(error instanceof TwintourError) || isFinal(error)) throw error;
        // The details in parentheses vary with the server that was tried.
        const cause = error.message.replace(/\(.*\)/, '');
        if (cause !== reported || attempt % ATTEMPTS_PER_REPORT === 0) this.settings.onStatus?.(error.message, true);
        reported = cause;
        await sleep(REDIAL_MS, undefined, { signal });
      }
    }
  }

  private async adopt(session: NatsConnection): Promise<void> {
    if (this.closing.signal.aborted) return session.close();
    this.latest = session;
    this.sessions++;
    this.maxPayloadBytes = session.info?.max_payload ?? this.maxPayloadBytes;
    this.dialer.advertise(session.info?.connect_urls);
    for (const subscriber of this.subscribers) this.attach(subscriber);
    void this.followStatus(session);
  }

  private async followStatus(session: NatsConnection): Promise<void> {
    const report = (what: string): void =>
      this.settings.onStatus?.(`The broker at ${this.address.label} ${what}.`, true);
    for await (const { type, data, permissionContext } of session.status()) {
      if (type === Events.Update && session.info?.connect_urls) this.dialer.advertise(session.info.connect_urls);
      else if (type === Events.Error)
        report(`reports ${data}${permissionContext ? ` on ${permissionContext.subject}` : ''}`);
      else if (type === Events.LDM && this.dialer.hasAlternative) {
        report('has a server in lame-duck mode. Moving to another');
        await flushAndClose(session);
      }
    }
  }
}

/** Gives what was published a moment to leave. */
async function flushAndClose(session: NatsConnection): Promise<void> {
  const timer = setTimeout(() => session.close(), CLOSE_FLUSH_MS);
  await Promise.race([session.flush().catch(() => {}), session.closed()]);
  clearTimeout(timer);
  await session.close();
}
