// Publishes and receives the actors' messages for a service, and counts them.
import type { Broker } from '@twintour/transport/nats';
import type { Logger } from 'pino';
import type { TrafficCounters } from '../service/types.js';
import { batchOf, type MessageBatch, payloadOf } from './message-batch.js';

export type Traffic = { -readonly [Name in keyof TrafficCounters]: number };

export function noTraffic(): Traffic {
  return { messagesSent: 0, bytesSent: 0, messagesReceived: 0, bytesReceived: 0, messagesDropped: 0 };
}

/** Collects the messages that arrive for one thread in one turn of the event loop into a batch. */
export class Inbox {
  private readonly deliver: (batch: MessageBatch) => void;
  private subjects: string[] = [];
  private payloads: Uint8Array[] = [];

  constructor(deliver: (batch: MessageBatch) => void) {
    this.deliver = deliver;
  }

  add(subject: string, payload: Uint8Array): void {
    this.payloads.push(payload);
    if (this.subjects.push(subject) === 1) setImmediate(() => this.flush());
  }

  flush(): void {
    if (this.subjects.length === 0) return;
    const batch = batchOf(this.subjects, this.payloads);
    this.subjects = [];
    this.payloads = [];
    this.deliver(batch);
  }
}

export class MessageBus {
  private readonly broker: Broker;
  private readonly traffic: Traffic;

  constructor(broker: Broker, traffic: Traffic) {
    this.broker = broker;
    this.traffic = traffic;
  }

  send(batch: MessageBatch): void {
    for (const [index, subject] of batch.subjects.entries()) this.broker.publish(subject, payloadOf(batch, index));
    this.traffic.messagesSent += batch.subjects.length;
    this.traffic.bytesSent += batch.buffer.byteLength;
  }

  /**
   * Subscribes, and adds each message to the inbox for its subject, if there is one. Returns the unsubscribe function.
   */
  forward(pattern: string, inboxOf: (subject: string) => Inbox | undefined): () => void {
    return this.broker.subscribe(pattern, (payload, subject) => {
      this.traffic.messagesReceived++;
      this.traffic.bytesReceived += payload.length;
      inboxOf(subject)?.add(subject, payload);
    });
  }

  dropped(log: Logger, subject: string, cause: string): void {
    countDropped(this.traffic, log, subject, cause);
  }
}

export function countDropped(traffic: Traffic, log: Logger, subject: string, cause: string): void {
  const actor = /\.actor\.(\d+)$/.exec(subject)?.[1];
  traffic.messagesDropped++;
  log.warn({ subject, cause, ...(actor && { actor: Number(actor) }) }, 'Dropped a malformed message.');
}
