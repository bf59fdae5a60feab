// Publish, subscribe and request on a broker. Messages may have any size, and arrive at most once.
import { createInbox } from 'nats';
import type { BrokerAddress } from './address.js';
import { Bucket } from './bucket.js';
import { Connection, type ConnectionSettings } from './connection.js';
import { fragmentsOf, Reassembly } from './fragments.js';
import { JetStream } from './jetstream.js';

export type Listener = (bytes: Uint8Array, subject: string, replyTo: string | undefined) => void;

export interface BrokerOptions extends ConnectionSettings {
  /** Receives whatever a listener throws. That message is dropped, and the next is delivered as usual. */
  readonly onListenerError?: (error: unknown, subject: string) => void;
}

/** Backpressure: the sender waits for an acknowledgement after each burst, because a broker drops a slow consumer. */
const BURST_BYTES = 4 * 2 ** 20;
const ACK_TIMEOUT_MS = 10_000;

export class Broker {
  readonly label: string;
  readonly jetStream: JetStream;
  private readonly connection: Connection;
  private readonly options: BrokerOptions;
  private largeMessages = Promise.resolve();

  static async connect(address: BrokerAddress, options: BrokerOptions): Promise<Broker> {
    const connection = new Connection(address, options);
    await connection.open();
    return new Broker(connection, options);
  }

  private constructor(connection: Connection, options: BrokerOptions) {
    this.connection = connection;
    this.label = connection.address.label;
    this.jetStream = new JetStream(connection);
    this.options = options;
  }

  /** While false, whatever is published is lost. */
  get connected(): boolean {
    return this.connection.session !== null;
  }

  /** The bytes are not copied, and must not change afterwards. Never throws. */
  publish(subject: string, bytes: Uint8Array): void {
    if (bytes.length <= this.connection.maxPayloadBytes) this.connection.session?.publish(subject, bytes);
    else this.largeMessages = this.largeMessages.then(() => this.publishFragments(subject, bytes)).catch(() => {});
  }

  /** Returns the unsubscribe function. The broker learns of a subscription before any later `publish`. */
  subscribe(pattern: string, listener: Listener, { passive = false } = {}): () => void {
    const reassembly = new Reassembly();
    return this.connection.subscribe(pattern, (message) => {
      try {
        const { data } = message;
        const bytes = reassembly.take(data, performance.now());
        const isFragment = bytes !== data;
        // A passive subscriber only observes, and leaves the acknowledgement of fragments to the real receiver.
        if (isFragment && message.reply && !passive) message.respond();
        if (bytes) listener(bytes, message.subject, (!isFragment && message.reply) || undefined);
      } catch (error) {
        this.options.onListenerError?.(error, message.subject);
      }
    });
  }

  /** Resolves when the broker has processed all earlier publishes and subscriptions, or the session has ended. */
  async flush(): Promise<void> {
    await this.connection.flush();
  }

  /** Sends an empty request. Returns the reply, or null if there is none in time. */
  async ask(subject: string, timeoutMs: number): Promise<Uint8Array | null> {
    const answer = await this.request(subject, timeoutMs);
    return answer?.length ? answer : null;
  }

  /** Whether the broker says, in time, that a subject has no subscriber. A subscriber there must never reply. */
  async hasNoSubscribers(subject: string, timeoutMs: number): Promise<boolean> {
    return (await this.request(subject, timeoutMs))?.length === 0;
  }

  bucket(name: string): Bucket {
    return new Bucket(this.jetStream, name);
  }

  /** Gives what was published a moment to leave. */
  close(): Promise<void> {
    return this.connection.close();
  }

  /** When the subject has no subscriber, the broker itself replies with an empty message. */
  private request(subject: string, timeoutMs: number, payload?: Uint8Array): Promise<Uint8Array | undefined> {
    const { session } = this.connection;
    if (!session) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const reply = createInbox();
      const settle = (bytes?: Uint8Array): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve(bytes);
      };
      const timer = setTimeout(settle, timeoutMs);
      const unsubscribe = this.subscribe(reply, settle);
      session.publish(subject, payload, { reply });
    });
  }

  private async publishFragments(subject: string, bytes: Uint8Array): Promise<void> {
    const { session, maxPayloadBytes } = this.connection;
    let burstBytes = 0;
    for (const fragment of fragmentsOf(bytes, maxPayloadBytes)) {
      if (!session || session.isClosed()) return;
      burstBytes += fragment.length;
      if (burstBytes < BURST_BYTES) session.publish(subject, fragment);
      else if (await this.request(subject, ACK_TIMEOUT_MS, fragment)) burstBytes = 0;
      else return;
    }
    await this.flush();
  }
}
