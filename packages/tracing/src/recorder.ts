// Turns sends and deliveries into trace events, samples them, and passes them on in batches.
import { type Envelope, payloadBytes, type Stamp } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import { Random } from '@twintour/core';
import { type DropReason, nameOf, type TraceEvent, type TraceOptions } from './events.js';

const BATCH_EVENTS = 1000;
const BATCH_MS = 100;

/** What a tap knows about the messages that one call has returned. */
export interface SendContext {
  readonly cause: string | null;
  readonly isRetry?: (envelope: Envelope) => boolean;
  readonly isLocal?: (envelope: Envelope) => boolean;
}

/**
 * Records the events of one host or of the coordinator. The sender decides whether a message is sampled, and if so
 * stamps it with an id. The receiver records only stamped messages, so the two need no other coordination.
 */
export class Recorder {
  readonly host: string;
  private readonly clock: Clock;
  private readonly options: TraceOptions;
  private readonly random: Random;
  private batch: TraceEvent[] = [];
  private stamped = 0;
  private batchEvents = BATCH_EVENTS;

  constructor(host: string, clock: Clock, options: TraceOptions) {
    this.host = host;
    this.clock = clock;
    this.options = options;
    this.random = new Random(...new TextEncoder().encode(host));
  }

  /** The time, rounded to a microsecond. */
  nowMs(): number {
    return rounded(this.clock());
  }

  msSince(startMs: number): number {
    return rounded(this.nowMs() - startMs);
  }

  drawsSample(): boolean {
    return this.options.sample === 1 || this.random.chance(this.options.sample);
  }

  record(event: TraceEvent): void {
    this.batch.push(event);
    if (this.batch.length >= this.batchEvents || event.atMs > this.batch[0].atMs + BATCH_MS) this.flush();
  }

  flush(): void {
    const { batch } = this;
    this.batch = [];
    if (batch.length > 0) this.options.onEvents(batch);
  }

  /** Passes on each later event at once. Call it when the run is over, because no batch would fill up. */
  stopBatching(): void {
    this.batchEvents = 1;
    this.flush();
  }

  /** Records sends. Returns the envelopes to send instead, of which the sampled ones are stamped. */
  sent(envelopes: Envelope[], { cause, isRetry, isLocal }: SendContext): Envelope[] {
    if (envelopes.length === 0) return envelopes;
    const atMs = this.nowMs();
    return envelopes.map((envelope) => {
      // A halt is always recorded, because its delivery shows that a host's events are complete.
      if (!this.drawsSample() && envelope.message.kind !== 'halt') return envelope;
      const { from, to, epoch, generation, message } = envelope;
      // The epoch keeps a new leader's ids distinct from those of the previous leader.
      const id = `${this.host}#${epoch}.${++this.stamped}`;
      this.record({
        event: 'send',
        atMs,
        host: this.host,
        id,
        kind: message.kind,
        from: nameOf(from),
        to: nameOf(to),
        generation,
        bytes: payloadBytes(message),
        epoch,
        cause,
        local: isLocal?.(envelope) ?? false,
        retry: isRetry?.(envelope) ?? false,
      });
      return { from, to, epoch, generation, message, stamp: { id, sentMs: atMs } };
    });
  }

  /** Delivers a message, records that if it is stamped, and returns the receiver's answers. */
  delivered(envelope: Envelope, receiver: { receive(envelope: Envelope): Envelope[] }): Envelope[] {
    const { from, to, generation, message, stamp } = envelope;
    if (!stamp) return receiver.receive(envelope);
    const atMs = this.nowMs();
    const answers = receiver.receive(envelope);
    this.record({
      event: 'deliver',
      atMs,
      host: this.host,
      id: stamp.id,
      kind: message.kind,
      from: nameOf(from),
      to: nameOf(to),
      generation,
      bytes: payloadBytes(message),
      queuedMs: rounded(atMs - stamp.sentMs),
      handledMs: this.msSince(atMs),
    });
    return answers;
  }

  published(messages: number, bytes: number): void {
    if (this.drawsSample()) this.record({ event: 'publish', atMs: this.nowMs(), host: this.host, messages, bytes });
  }

  /** Records that a message for this host was dropped. */
  dropped({ from, to, generation, message }: Envelope, { id }: Stamp, reason: DropReason, atMs: number): void {
    const route = { id, kind: message.kind, from: nameOf(from), to: nameOf(to), generation };
    this.record({
      event: 'drop',
      atMs: rounded(atMs),
      host: this.host,
      ...route,
      bytes: payloadBytes(message),
      reason,
    });
  }
}

function rounded(ms: number): number {
  return Math.round(1000 * ms) / 1000;
}
