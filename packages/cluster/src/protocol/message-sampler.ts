// Samples the messages that a host or coordinator receives, on request. A trace must be requested when a job is
// submitted, but a dashboard can ask for samples at any time.
import { type Envelope, payloadBytes } from '@twintour/actors';
import { Random } from '@twintour/core';
import { type DeliverEvent, nameOf } from '@twintour/tracing';
import { processTimeMs } from '@twintour/transport';
import { toJson } from './control-messages.js';
import { SUBJECTS } from './subjects.js';

/** A delivery as a trace would record it, but with `atMs` counted from 1970. */
export type MessageSample = Pick<DeliverEvent, 'event' | 'atMs' | 'kind' | 'from' | 'to' | 'generation' | 'bytes'>;

const ENABLED_MS = 3000;
const BATCH_MS = 200;
const MAX_IN_BATCH = 200;

/** Sampling stays on for three seconds after each request. */
export class MessageSampler {
  private readonly publishSamples: (batch: MessageSample[]) => void;
  private readonly random = new Random(0);
  private enabledUntilMs = 0;
  private batch: MessageSample[] = [];
  private seen = 0;

  constructor(job: string, publish: (subject: string, bytes: Uint8Array) => void) {
    this.publishSamples = (batch) => publish(SUBJECTS.messageSamples(job), toJson(batch));
  }

  enableSampling(): void {
    this.enabledUntilMs = processTimeMs() + ENABLED_MS;
  }

  /** Once a batch is full it becomes a reservoir sample, in which every message has the same chance. */
  record({ from, to, generation, message }: Envelope): void {
    const atMs = processTimeMs();
    if (atMs > this.enabledUntilMs) return;
    if (++this.seen === 1) setTimeout(() => this.flush(), BATCH_MS);
    const slot = this.seen <= MAX_IN_BATCH ? this.seen - 1 : this.random.below(this.seen);
    if (slot >= MAX_IN_BATCH) return;
    const route = { kind: message.kind, from: nameOf(from), to: nameOf(to) };
    this.batch[slot] = { event: 'deliver', atMs, ...route, generation, bytes: payloadBytes(message) };
  }

  private flush(): void {
    this.publishSamples(this.batch.sort((a, b) => a.atMs - b.atMs));
    this.batch = [];
    this.seen = 0;
  }
}
