// Runs a coordinator actor on this thread's event loop: gives it messages and the time, and sends what it returns.
import type { Coordinator, CoordinatorEntry, Envelope, HostCapacity, Outcome } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import type { Send } from '../port.js';
import { WakeTimer } from './wake-timer.js';

export interface CoordinatorEvents {
  /** There is new progress: a generation or a task has ended. */
  onGeneration(): void;
  /** Called once. */
  onOutcome(outcome: Outcome): void;
}

export class CoordinatorDriver {
  private readonly coordinator: Coordinator;
  private readonly entry: CoordinatorEntry;
  private readonly clock: Clock;
  private readonly send: Send;
  private readonly events: CoordinatorEvents;
  private readonly alarm: WakeTimer;

  constructor(
    coordinator: Coordinator,
    clock: Clock,
    send: Send,
    events: CoordinatorEvents,
    entry: CoordinatorEntry = coordinator,
  ) {
    this.coordinator = coordinator;
    this.entry = entry;
    this.clock = clock;
    this.send = send;
    this.events = events;
    this.alarm = new WakeTimer(clock, () => this.deliver([]));
  }

  place(hosts: readonly HostCapacity[], epoch: number): void {
    this.act(() => this.entry.place(hosts, epoch));
  }

  deliver(envelopes: readonly Envelope[]): void {
    this.act(() => envelopes.flatMap((envelope) => this.entry.receive(envelope)), envelopes.length > 0);
  }

  cancel(): void {
    this.act(() => this.entry.stop('cancelled'));
  }

  /** Drops the timer of a coordinator that is no longer wanted. */
  close(): void {
    this.alarm.clear();
  }

  private act(action: () => Envelope[], hasMail = false): void {
    const { coordinator } = this;
    if (coordinator.outcome) return;
    const { revision } = coordinator;
    const envelopes = [...this.entry.tick(this.clock(), hasMail), ...action()];
    if (envelopes.length > 0) this.send(envelopes);
    if (coordinator.revision > revision) this.events.onGeneration();
    if (coordinator.outcome) {
      this.close();
      this.events.onOutcome(coordinator.outcome);
    } else this.alarm.setFor(coordinator.wakeAtMs);
  }
}
