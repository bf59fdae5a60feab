import { type Envelope, payloadBytes, type Stamp } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import { Random } from '@twintour/core';
import { type DropReason, nameOf, type TraceEvent, type TraceOptions } from './events.js';

const BATCH_EVENTS = 1000;
const BATCH_MS = 100;

/** Why messages are sent. */
export interface Occasion {
  readonly cause: string | null;
  readonly isRetry?: (envelope: Envelope) => boolean;
  readonly isLocal?: (envelope: Envelope) => boolean;
}

/**
 * Records the events of one host or of the coordinator. The sender draws whether a message is in the sample and, if
 * so, stamps it. Its receiver records only stamped messages, so the two need not agree on anything else.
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
    this.random = new Random(...Buffer.from(host));
  }

  /** To the microsecond. */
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

  /** The run is over, so no later event could fill a batch. */
  stopBatching(): void {
    this.batchEvents = 1;
    this.flush();
  }

  /** Returns the envelopes to send in place of these. */
  sent(envelopes: Envelope[], { cause, isRetry, isLocal }: Occasion): Envelope[] {
    if (envelopes.length === 0) return envelopes;
    const atMs = this.nowMs();
    return envelopes.map((envelope) => {
      // The delivery of a halt shows that a host's events are complete.
      if (!this.drawsSample() && envelope.message.kind !== 'halt') return envelope;
      const { from, to, epoch, generation, message } = envelope;
      // With the epoch, a coordinator that takes over repeats none of its predecessor's ids.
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

  /** Hands a message to its receiver, and returns the answers. */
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

  /** A message for this host will never be handled. */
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
