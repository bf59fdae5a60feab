// Runs a host on this thread's event loop, in short slices. Messages between its own actors never reach the transport.
import type { Envelope, Host, HostEntry } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import type { Send } from '../port.js';
import { WakeTimer } from './wake-timer.js';

/** How long a host computes before it sends and receives messages. */
export const SLICE_MS = 4;

export class HostDriver {
  private readonly host: Host;
  private readonly entry: HostEntry;
  private readonly clock: Clock;
  private readonly send: Send;
  private readonly alarm: WakeTimer;
  private outbox: Envelope[] = [];
  private nextSlice: NodeJS.Immediate | null = null;

  constructor(host: Host, clock: Clock, send: Send, entry: HostEntry = host) {
    this.host = host;
    this.entry = entry;
    this.clock = clock;
    this.send = send;
    this.alarm = new WakeTimer(clock, () => this.deliver([]));
  }

  deliver(envelopes: readonly Envelope[]): void {
    this.host.tick(this.clock());
    for (const envelope of envelopes) this.route(this.entry.receive(envelope));
    this.settle();
  }

  /** Drops the timers of a host that is no longer wanted. */
  close(): void {
    if (this.nextSlice) clearImmediate(this.nextSlice);
    this.alarm.clear();
  }

  private runSlice(): void {
    this.nextSlice = null;
    const startMs = this.clock();
    this.host.tick(startMs);
    while (this.host.canStep && this.clock() < startMs + SLICE_MS) this.route(this.entry.step());
    this.settle();
  }

  private route(envelopes: readonly Envelope[]): void {
    const { host } = this;
    for (const envelope of envelopes) {
      const isLocal = typeof envelope.to === 'number' && host.hostOf(envelope.to) === host.address;
      if (isLocal) this.route(this.entry.receive(envelope));
      else this.outbox.push(envelope);
    }
  }

  private settle(): void {
    const { outbox, host } = this;
    this.outbox = [];
    if (outbox.length > 0) this.send(outbox);
    if (host.halted) this.close();
    else if (host.canStep) this.nextSlice ??= setImmediate(() => this.runSlice());
    else if (host.loading) host.loading.then(() => this.deliver([]));
    else this.alarm.setFor(host.wakeAtMs);
  }
}
