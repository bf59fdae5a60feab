// Samples the messages that a host or coordinator receives, for the dashboard. A trace must be requested when a job is
// submitted, but a dashboard can ask for samples at any time.
import { type Assign, type Envelope, type Progress, payloadBytes } from '@twintour/actors';
import { Random } from '@twintour/core';
import { type DeliverEvent, nameOf, type PlaceEvent } from '@twintour/tracing';
import { processTimeMs } from '@twintour/transport';
import { toJson } from './control-messages.js';
import { SUBJECTS } from './subjects.js';

/** A delivery as a trace would record it, but with `atMs` counted from 1970. */
type Delivery = Pick<DeliverEvent, 'event' | 'atMs' | 'kind' | 'from' | 'to' | 'generation' | 'bytes'>;
type Placement = Pick<PlaceEvent, 'event' | 'host' | 'epoch' | 'actors'>;
export type MessageSample = Delivery | Placement | ({ readonly event: 'progress' } & Progress);

const ENABLED_MS = 3000;
const BATCH_MS = 200;
const MAX_IN_BATCH = 200;

/**
 * Sampling is on for three seconds after each request. It is also on for the first three seconds, because a short job
 * ends before any dashboard can ask.
 */
export class MessageSampler {
  private readonly publishSamples: (batch: MessageSample[]) => void;
  private readonly random = new Random(0);
  private enabledUntilMs = processTimeMs() + ENABLED_MS;
  private batch: Delivery[] = [];
  /** Placements and progress, which are sent along with the batch. */
  private context: MessageSample[] = [];
  private timer: NodeJS.Timeout | undefined;
  private seen = 0;

  constructor(job: string, publish: (subject: string, bytes: Uint8Array) => void) {
    this.publishSamples = (batch) => publish(SUBJECTS.messageSamples(job), toJson(batch));
  }

  enableSampling(): void {
    this.enabledUntilMs = processTimeMs() + ENABLED_MS;
  }

  /** Once a batch is full it becomes a reservoir sample, in which every message has the same chance. */
  record({ from, to, epoch, generation, message }: Envelope): void {
    const atMs = processTimeMs();
    if (atMs > this.enabledUntilMs) return;
    if (message.kind === 'assign') this.context.push(placementOf(message, nameOf(to), epoch));
    this.flushSoon();
    this.seen++;
    const slot = this.seen <= MAX_IN_BATCH ? this.seen - 1 : this.random.below(this.seen);
    if (slot >= MAX_IN_BATCH) return;
    const route = { kind: message.kind, from: nameOf(from), to: nameOf(to) };
    this.batch[slot] = { event: 'deliver', atMs, ...route, generation, bytes: payloadBytes(message) };
  }

  /** Job status is published only ten times a second, which would leave a short job's charts with one point. */
  recordProgress(source: { readonly progress: Progress }): void {
    if (processTimeMs() > this.enabledUntilMs || this.context.length >= MAX_IN_BATCH) return;
    this.context.push({ event: 'progress', ...source.progress });
    this.flushSoon();
  }

  flush(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.publishSamples([...this.context, ...this.batch.sort((a, b) => a.atMs - b.atMs)]);
    this.timer = undefined;
    this.context = [];
    this.batch = [];
    this.seen = 0;
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => this.flush(), BATCH_MS);
  }
}

function placementOf({ hosts, placement }: Assign, host: string, epoch: number): Placement {
  const actors = [...placement.keys()].filter((actor) => hosts[placement[actor]] === host);
  return { event: 'place', host, epoch, actors };
}
