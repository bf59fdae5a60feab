import type { Address, Envelope } from '@twintour/actors';
import type { DropReason, TraceOptions } from '@twintour/tracing';
import { Recorder } from '@twintour/tracing';
import type { Agenda } from './agenda.js';
import type { Conditions } from './conditions.js';
import type { CostModel } from './cost-model.js';
import type { Network, Terminal } from './network.js';

/** What the machines of one simulation share. */
export interface World {
  readonly agenda: Agenda;
  readonly network: Network;
  readonly conditions: Conditions;
  readonly costs: CostModel;
  readonly trace: TraceOptions | undefined;
  readonly machines: Map<Address, Machine>;
  /** Once the run is over, machines only read the mail that is still on its way. */
  isOver(): boolean;
}

export interface Traits {
  readonly isAcrossTheCut: boolean;
  readonly crashAtMs: number;
  readonly slowness: number;
}

/**
 * One simulated thread with a bounded mailbox. It works in turns. A turn runs at once in real time, while the
 * machine's own clock runs ahead of the agenda's by what the work costs; the next turn waits for the agenda to catch up.
 */
export abstract class Machine implements Terminal {
  readonly isAcrossTheCut: boolean;
  readonly crashAtMs: number;
  readonly busyUntilMs = { up: 0, down: 0 };
  readonly recorder: Recorder | null;
  /** The virtual time that it has spent computing. */
  workedMs = 0;
  protected readonly world: World;
  protected nowMs = 0;
  private readonly slowness: number;
  private mailbox: Envelope[] = [];
  private nextTurnMs = Infinity;

  constructor(address: 'coordinator' | `host:${number}`, world: World, traits: Traits) {
    this.world = world;
    this.isAcrossTheCut = traits.isAcrossTheCut;
    this.crashAtMs = traits.crashAtMs;
    this.slowness = traits.slowness;
    this.recorder = world.trace ? new Recorder(address, () => this.nowMs, world.trace) : null;
    world.machines.set(address, this);
    if (this.crashAtMs < Infinity) world.agenda.schedule(this.crashAtMs, () => this.crash());
  }

  accept(envelope: Envelope): boolean {
    if (this.mailbox.length >= this.world.conditions.mailbox) return false;
    this.mailbox.push(envelope);
    this.wakeAt(0);
    return true;
  }

  miss(envelope: Envelope, reason: DropReason): void {
    if (envelope.stamp) this.recorder?.dropped(envelope, envelope.stamp, reason, this.world.agenda.nowMs);
  }

  /** Handles the mail, does some work, and returns when it next has something to do. */
  protected abstract turn(mail: readonly Envelope[]): number;
  /** The host that an actor lives on, as far as this machine knows. */
  protected abstract hostOf(actor: number): Address | undefined;

  protected spend(ms: number): void {
    this.nowMs += ms * this.slowness;
    this.workedMs += ms * this.slowness;
  }

  protected transmit(envelopes: readonly Envelope[]): void {
    const { agenda, network, costs } = this.world;
    for (const envelope of envelopes) {
      this.spend(costs.messageMs(envelope));
      const receivers = this.receiversOf(envelope.to);
      agenda.schedule(this.nowMs, () => network.carry(envelope, costs.wireBytes(envelope), this, receivers));
    }
  }

  protected wakeAt(wantedMs: number): void {
    const { agenda } = this.world;
    const atMs = Math.max(wantedMs, this.nowMs, agenda.nowMs);
    if (atMs >= this.nextTurnMs) return;
    this.nextTurnMs = atMs;
    agenda.schedule(atMs, () => {
      if (atMs !== this.nextTurnMs || atMs >= this.crashAtMs) return;
      const mail = this.mailbox;
      this.mailbox = [];
      this.nextTurnMs = Infinity;
      this.nowMs = atMs;
      const nextMs = this.turn(mail);
      if (!this.world.isOver()) this.wakeAt(nextMs);
    });
  }

  private receiversOf(to: Address): Machine[] {
    const { machines } = this.world;
    if (to === 'hosts') return [...machines.values()].filter((machine) => machine !== this);
    return [machines.get(typeof to === 'number' ? (this.hostOf(to) as Address) : to) as Machine];
  }

  private crash(): void {
    if (!this.world.isOver()) this.recorder?.record({ event: 'crash', atMs: this.crashAtMs, host: this.recorder.host });
    for (const envelope of this.mailbox.splice(0)) this.world.network.drop(envelope, this, 'crash');
  }
}
