// Receives the trace events that a traced job's hosts and coordinator publish.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TraceEvent, TraceOptions } from '@twintour/tracing';
import type { Broker } from '@twintour/transport/nats';
import { fromJson, type TraceRequest } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';

/** How long to wait for the last events. A host that has crashed never sends them. */
const LAST_EVENTS_MS = 2000;
const POLL_MS = 10;

/** Create it before submitting the job with `request`, so that no early event is missed. */
export class TraceListener {
  readonly request: TraceRequest;
  private readonly unsubscribe: () => void;
  /** The hosts of the newest epoch, and those that have received `halt`. */
  private placed = { epoch: 0, hosts: new Set<string>() };
  private readonly halted = new Set<string>();

  constructor(broker: Broker, { sample, onEvents }: TraceOptions) {
    this.request = { listener: randomBytes(8).toString('hex'), sample };
    this.unsubscribe = broker.subscribe(SUBJECTS.trace(this.request.listener), (bytes) => {
      const batch = fromJson(bytes);
      if (!Array.isArray(batch)) return;
      for (const event of batch) this.note(event);
      onEvents(batch);
    });
  }

  /** Once the job has finished: waits for the events that are still on their way, and stops listening. */
  async finish(): Promise<void> {
    const deadlineMs = performance.now() + LAST_EVENTS_MS;
    const isComplete = (): boolean => [...this.placed.hosts].every((host) => this.halted.has(host));
    while (!isComplete() && performance.now() < deadlineMs) await sleep(POLL_MS);
    this.unsubscribe();
  }

  private note(event: TraceEvent): void {
    if (event.event === 'deliver' && event.kind === 'halt') this.halted.add(event.host);
    if (event.event !== 'place') return;
    if (event.epoch > this.placed.epoch) this.placed = { epoch: event.epoch, hosts: new Set() };
    this.placed.hosts.add(event.host);
  }
}
