// A trace is asked for when a job is submitted. A dashboard may open at any time, so it asks each thread's lookout.
import { type Envelope, payloadBytes } from '@twintour/actors';
import { Random } from '@twintour/core';
import { type DeliverEvent, nameOf } from '@twintour/tracing';
import { processTimeMs } from '@twintour/transport';
import { toJson } from './control-messages.js';
import { SUBJECTS } from './subjects.js';

/** A delivery as a trace would record it, but with `atMs` counted from 1970. */
export type Sighting = Pick<DeliverEvent, 'event' | 'atMs' | 'kind' | 'from' | 'to' | 'generation' | 'bytes'>;

const ALERT_MS = 3000;
const BATCH_MS = 200;
const MAX_IN_BATCH = 200;

/** Tells of the messages that one host or coordinator receives, for as long as someone keeps asking. */
export class Lookout {
  private readonly tell: (batch: Sighting[]) => void;
  private readonly random = new Random(0);
  private alertUntilMs = 0;
  private batch: Sighting[] = [];
  private seen = 0;

  constructor(job: string, publish: (subject: string, bytes: Uint8Array) => void) {
    this.tell = (batch) => publish(SUBJECTS.sightings(job), toJson(batch));
  }

  alert(): void {
    this.alertUntilMs = processTimeMs() + ALERT_MS;
  }

  /** Once a batch is full it becomes a reservoir sample, in which every message has the same chance. */
  see({ from, to, generation, message }: Envelope): void {
    const atMs = processTimeMs();
    if (atMs > this.alertUntilMs) return;
    if (++this.seen === 1) setTimeout(() => this.flush(), BATCH_MS);
    const slot = this.seen <= MAX_IN_BATCH ? this.seen - 1 : this.random.below(this.seen);
    if (slot >= MAX_IN_BATCH) return;
    const route = { kind: message.kind, from: nameOf(from), to: nameOf(to) };
    this.batch[slot] = { event: 'deliver', atMs, ...route, generation, bytes: payloadBytes(message) };
  }

  private flush(): void {
    this.tell(this.batch.sort((a, b) => a.atMs - b.atMs));
    this.batch = [];
    this.seen = 0;
  }
}
