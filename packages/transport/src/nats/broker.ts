import { TwintourError } from '@twintour/core';
import { createInbox, DebugEvents, Events, type NatsConnection } from 'nats';
import type { BrokerAddress } from './address.js';
import { Bucket } from './bucket.js';
import { type DialOptions, dial, hangUp } from './connect.js';
import { fragmentsOf, Reassembly } from './fragments.js';

export type Listener = (bytes: Uint8Array, subject: string, replyTo: string | undefined) => void;

export interface BrokerOptions extends DialOptions {
  /** Hears of whatever a listener throws. That message is dropped, and the next is delivered as usual. */
  readonly onListenerError?: (error: unknown, subject: string) => void;
}

/** The broker's default, which it keeps to until it says otherwise. */
const DEFAULT_PAYLOAD_BYTES = 2 ** 20;
/** Fragments leave in bursts of this size, and each waits for a receipt: a broker cuts off whoever falls far behind. */
const BURST_BYTES = 4 * 2 ** 20;
const ACK_TIMEOUT_MS = 10_000;
const CLOSE_FLUSH_MS = 1000;

/** A connection that lasts until it is closed. Messages have any size, and arrive at most once. */
export class Broker {
  readonly label: string;
  /** While false, whatever is published is lost. */
  connected = true;
  private readonly connection: NatsConnection;
  private readonly options: BrokerOptions;
  private largeMessages = Promise.resolve();

  static async connect(address: BrokerAddress, options: BrokerOptions): Promise<Broker> {
    return new Broker(await dial(address, options), address.label, options);
  }

  private constructor(connection: NatsConnection, label: string, options: BrokerOptions) {
    this.connection = connection;
    this.label = label;
    this.options = options;
    void this.followStatus();
  }

  /** The bytes are not copied, and must not change afterwards. Never throws. */
  publish(subject: string, bytes: Uint8Array): void {
    if (!this.connected) return;
    if (bytes.length <= this.payloadBytes) this.connection.publish(subject, bytes);
    else this.largeMessages = this.largeMessages.then(() => this.publishFragments(subject, bytes)).catch(() => {});
  }

  /** Returns the way to unsubscribe. The broker learns of a subscription before any later `publish`. */
  subscribe(pattern: string, listener: Listener, { passive = false } = {}): () => void {
    if (this.connection.isClosed()) return () => {};
    const reassembly = new Reassembly();
    const subscription = this.connection.subscribe(pattern, {
      callback: (error, message) => {
        if (error) return;
        // A callback that threw would stop the connection's reader for good.
        try {
          const { data } = message;
          const bytes = reassembly.take(data, performance.now());
          const isFragment = bytes !== data;
          // A passive subscriber only observes, and leaves the acknowledgement of fragments to the real receiver.
          if (isFragment && message.reply && !passive) message.respond();
          if (bytes) listener(bytes, message.subject, (!isFragment && message.reply) || undefined);
        } catch (fault) {
          this.options.onListenerError?.(fault, message.subject);
        }
      },
    });
    return () => subscription.unsubscribe();
  }

  /** Resolves when the broker has processed all earlier publishes and subscriptions. */
  flush(): Promise<void> {
    return this.connection.flush();
  }

  /** The answer of whoever listens on a subject, or null if there is none in time. */
  async ask(subject: string, timeoutMs: number): Promise<Uint8Array | null> {
    const answer = await this.request(subject, timeoutMs);
    return answer?.length ? answer : null;
  }

  /** Whether the broker says, in time, that nobody listens on a subject. Whoever listens there must not answer. */
  async hasNoSubscribers(subject: string, timeoutMs: number): Promise<boolean> {
    return (await this.request(subject, timeoutMs))?.length === 0;
  }

  checkJetStream(): void {
    // One node of a cluster may do without, and pass requests on to the others.
    if (this.connection.info?.jetstream || this.connection.info?.cluster) return;
    throw new TwintourError('REFUSED', `The broker at ${this.label} has no JetStream. Start nats-server with -js.`);
  }

  bucket(name: string): Bucket {
    return new Bucket(this.connection, name);
  }

  /** Gives what was published a moment to leave. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.connection.close(), CLOSE_FLUSH_MS);
    if (this.connected) await Promise.race([this.connection.flush().catch(() => {}), this.connection.closed()]);
    clearTimeout(timer);
    this.connected = false;
    await this.connection.close();
  }

  private get payloadBytes(): number {
    return this.connection.info?.max_payload ?? DEFAULT_PAYLOAD_BYTES;
  }

  /** When nobody listens, the broker itself answers with an empty message. */
  private request(subject: string, timeoutMs: number, payload?: Uint8Array): Promise<Uint8Array | undefined> {
    if (!this.connected) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const reply = createInbox();
      const settle = (bytes?: Uint8Array): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve(bytes);
      };
      const timer = setTimeout(settle, timeoutMs);
      const unsubscribe = this.subscribe(reply, settle);
      this.connection.publish(subject, payload, { reply });
    });
  }

  private async publishFragments(subject: string, bytes: Uint8Array): Promise<void> {
    let burstBytes = 0;
    for (const fragment of fragmentsOf(bytes, this.payloadBytes)) {
      if (!this.connected) return;
      burstBytes += fragment.length;
      if (burstBytes < BURST_BYTES) this.connection.publish(subject, fragment);
      else if (await this.request(subject, ACK_TIMEOUT_MS, fragment)) burstBytes = 0;
      else return;
    }
    await this.connection.flush();
  }

  private async followStatus(): Promise<void> {
    const { label, options } = this;
    void this.connection.closed().then(() => {
      this.connected = false;
    });
    for await (const { type, data, permissionContext } of this.connection.status()) {
      if (type === DebugEvents.StaleConnection) {
        await hangUp(this.connection);
      } else if (type === Events.Disconnect) {
        this.connected = false;
        options.onStatus?.(`Lost the broker at ${label}, and will try until it is back.`, true);
      } else if (type === Events.Reconnect) {
        this.connected = !this.connection.isClosed();
        options.onStatus?.(`Reconnected to the broker at ${label}.`, false);
      } else if (type === Events.Error) {
        const subject = permissionContext ? ` on ${permissionContext.subject}` : '';
        options.onStatus?.(`The broker at ${label} reports ${data}${subject}.`, true);
      }
    }
  }
}
