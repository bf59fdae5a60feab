// The base class of the simulated machines: one thread with a bounded mailbox, a clock and a network link.
import type { Address, Envelope } from '@twintour/actors';
import { type DropReason, Recorder, type TraceOptions } from '@twintour/tracing';
import type { Conditions, MachineProfile } from './conditions.js';
import type { CostModel } from './cost-model.js';
import type { EventQueue } from './event-queue.js';
import { Link } from './link.js';
import type { Endpoint, Network } from './network.js';

/** What the machines of one simulation share. */
export interface SimulationContext {
  readonly queue: EventQueue;
  readonly network: Network;
  readonly conditions: Conditions;
  readonly costs: CostModel;
  readonly trace: TraceOptions | undefined;
  readonly machines: Map<Address, Machine>;
  /** Once the run is over, machines only handle the messages that are still in flight. */
  isOver(): boolean;
}

/**
 * A machine works in turns, as an event loop does. A turn is one event of the simulation. It advances the machine's own
 * clock by the cost of the work, and the next turn is scheduled no earlier than that time.
 */
export abstract class Machine implements Endpoint {
  readonly id: Endpoint['id'];
  readonly profile: MachineProfile;
  readonly uplink: Link;
  readonly downlink: Link;
  readonly recorder: Recorder | null;
  /** The virtual time that it has spent computing. */
  busyMs = 0;
  protected readonly context: SimulationContext;
  protected nowMs = 0;
  private mailbox: Envelope[] = [];
  private nextTurnMs = Infinity;

  constructor(id: Endpoint['id'], profile: MachineProfile, context: SimulationContext) {
    const address = id === 'coordinator' ? id : (`host:${id}` as const);
    this.id = id;
    this.profile = profile;
    this.context = context;
    this.uplink = new Link(context.conditions.bandwidth);
    this.downlink = new Link(context.conditions.bandwidth);
    this.recorder = context.trace ? new Recorder(address, () => this.nowMs, context.trace) : null;
    context.machines.set(address, this);
    if (profile.crashAtMs < Infinity) context.queue.schedule(profile.crashAtMs, () => this.crash());
  }

  accept(envelope: Envelope): boolean {
    if (this.mailbox.length >= this.context.conditions.mailbox) return false;
    this.mailbox.push(envelope);
    this.wakeAt(0);
    return true;
  }

  recordDrop(envelope: Envelope, reason: DropReason): void {
    if (envelope.stamp) this.recorder?.dropped(envelope, envelope.stamp, reason, this.context.queue.nowMs);
  }

  /** Handles the waiting messages, does some work, and returns when the next turn is due. */
  protected abstract turn(inbox: readonly Envelope[]): number;
  /** The host that runs an actor, as far as this machine knows. */
  protected abstract hostOf(actor: number): Address | undefined;

  /** Advances the machine's clock by the time that some computing takes. */
  protected spend(ms: number): void {
    this.nowMs += ms * this.profile.slowness;
    this.busyMs += ms * this.profile.slowness;
  }

  protected transmit(envelopes: readonly Envelope[]): void {
    const { queue, network, costs } = this.context;
    for (const envelope of envelopes) {
      this.spend(costs.messageMs(envelope));
      const receivers = this.receiversOf(envelope.to);
      queue.schedule(this.nowMs, () => network.send(envelope, costs.wireBytes(envelope), this, receivers));
    }
  }

  /** Schedules a turn, unless an earlier one is scheduled already. */
  protected wakeAt(wantedMs: number): void {
    const { queue } = this.context;
    const atMs = Math.max(wantedMs, this.nowMs, queue.nowMs);
    if (atMs >= this.nextTurnMs) return;
    this.nextTurnMs = atMs;
    queue.schedule(atMs, () => {
      if (atMs !== this.nextTurnMs || atMs >= this.profile.crashAtMs) return;
      const inbox = this.mailbox;
      this.mailbox = [];
      this.nextTurnMs = Infinity;
      this.nowMs = atMs;
      const nextMs = this.turn(inbox);
      if (!this.context.isOver()) this.wakeAt(nextMs);
    });
  }

  private receiversOf(to: Address): Machine[] {
    const { machines } = this.context;
    if (to === 'hosts')
      return [...machines.values()].filter((other) => other !== this && other.profile.joinAtMs <= this.nowMs);
    return [machines.get(typeof to === 'number' ? (this.hostOf(to) as Address) : to) as Machine];
  }

  private crash(): void {
    const { context, recorder } = this;
    if (!context.isOver()) recorder?.record({ event: 'crash', atMs: this.profile.crashAtMs, host: recorder.host });
    for (const envelope of this.mailbox.splice(0)) context.network.drop(envelope, this, 'crash');
  }
}
