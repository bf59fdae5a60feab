import type { Broker } from '@twintour/transport/nats';
import type { Logger } from 'pino';
import type { TrafficCounters } from '../service/types.js';
import { type Parcel, parcelOf, payloadOf } from './message-batch.js';

export type Traffic = { -readonly [Name in keyof TrafficCounters]: number };

export function noTraffic(): Traffic {
  return { messagesSent: 0, bytesSent: 0, messagesReceived: 0, bytesReceived: 0, messagesDropped: 0 };
}

/** Gathers what arrives for one thread in one turn of the event loop into a parcel. */
export class Inbox {
  private readonly deliver: (parcel: Parcel) => void;
  private subjects: string[] = [];
  private payloads: Uint8Array[] = [];

  constructor(deliver: (parcel: Parcel) => void) {
    this.deliver = deliver;
  }

  add(subject: string, payload: Uint8Array): void {
    this.payloads.push(payload);
    if (this.subjects.push(subject) === 1) setImmediate(() => this.flush());
  }

  flush(): void {
    if (this.subjects.length === 0) return;
    const parcel = parcelOf(this.subjects, this.payloads);
    this.subjects = [];
    this.payloads = [];
    this.deliver(parcel);
  }
}

/** The one place where a service publishes and receives its actors' messages. */
export class PostOffice {
  private readonly broker: Broker;
  private readonly traffic: Traffic;

  constructor(broker: Broker, traffic: Traffic) {
    this.broker = broker;
    this.traffic = traffic;
  }

  send(parcel: Parcel): void {
    for (const [index, subject] of parcel.subjects.entries()) this.broker.publish(subject, payloadOf(parcel, index));
    this.traffic.messagesSent += parcel.subjects.length;
    this.traffic.bytesSent += parcel.buffer.byteLength;
  }

  /** Puts what arrives into the inbox for its subject, if there is one. Returns the way to stop. */
  forward(pattern: string, inboxOf: (subject: string) => Inbox | undefined): () => void {
    return this.broker.subscribe(pattern, (payload, subject) => {
      this.traffic.messagesReceived++;
      this.traffic.bytesReceived += payload.length;
      inboxOf(subject)?.add(subject, payload);
    });
  }

  dropped(log: Logger, subject: string, cause: string): void {
    noteDropped(this.traffic, log, subject, cause);
  }
}

export function noteDropped(traffic: Traffic, log: Logger, subject: string, cause: string): void {
  const actor = /\.actor\.(\d+)$/.exec(subject)?.[1];
  traffic.messagesDropped++;
  log.warn({ subject, cause, ...(actor && { actor: Number(actor) }) }, 'Dropped a malformed message.');
}
