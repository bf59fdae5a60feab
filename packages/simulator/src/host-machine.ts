import { type Address, type Envelope, Host, type HostEntry } from '@twintour/actors';
import { HostTap } from '@twintour/tracing';
import { SLICE_MS } from '@twintour/transport';
import { crashTimeOf, isAcrossTheCut, slownessOf } from './conditions.js';
import { activityOfStep } from './cost-model.js';
import { Machine, type World } from './machine.js';

/** Drives a host as `HostDriver` does: mail, then a slice of steps. Mail between its own actors skips the network. */
export class HostMachine extends Machine {
  private readonly host: Host;
  private readonly entry: HostEntry;
  private warmUpLeftMs: number;

  constructor(index: number, world: World, timeLimitMs: number) {
    const { conditions } = world;
    const address = `host:${index}` as const;
    super(address, world, {
      isAcrossTheCut: isAcrossTheCut(conditions, index),
      crashAtMs: crashTimeOf(conditions, index),
      slowness: slownessOf(conditions, index),
    });
    this.host = new Host(address, () => this.nowMs >= timeLimitMs);
    this.warmUpLeftMs = world.costs.warmUpMs;
    const metered: HostEntry = { receive: (envelope) => this.receive(envelope), step: () => this.step() };
    this.entry = this.recorder ? new HostTap(this.host, this.recorder, metered) : metered;
  }

  protected turn(mail: readonly Envelope[]): number {
    const { host, entry } = this;
    host.tick(this.nowMs);
    this.transmit(mail.flatMap((envelope) => this.route(entry.receive(envelope))));
    if (this.world.isOver()) return Infinity;

    host.tick(this.nowMs);
    const endMs = Math.min(this.nowMs + SLICE_MS, this.crashAtMs);
    const outbox: Envelope[] = [];
    while (host.canStep && this.nowMs < endMs) outbox.push(...this.route(entry.step()));
    this.transmit(outbox);
    return host.canStep ? this.nowMs : host.wakeAtMs;
  }

  protected hostOf(actor: number): Address | undefined {
    return this.host.hostOf(actor);
  }

  /** Delivers what is local, and returns the rest. */
  private route(envelopes: readonly Envelope[]): Envelope[] {
    return envelopes.flatMap((envelope) =>
      this.isHere(envelope.to) ? this.route(this.entry.receive(envelope)) : envelope,
    );
  }

  private isHere(address: Address): boolean {
    return typeof address === 'number' && this.host.hostOf(address) === this.host.address;
  }

  private receive(envelope: Envelope): Envelope[] {
    const { costs } = this.world;
    const { kind } = envelope.message;
    if (!this.isHere(envelope.from)) this.spend(costs.messageMs(envelope));
    if (kind === 'assign' || kind === 'advance') this.spend(costs.msOf(kind));
    return this.host.receive(envelope);
  }

  private step(): Envelope[] {
    const { host } = this;
    const { evaluations, work } = host.spent;
    const sent = host.step();
    const exertion = { evaluations: host.spent.evaluations - evaluations, work: host.spent.work - work };
    const { generation } = sent.at(-1) as Envelope;
    const stepMs = this.world.costs.msOf(activityOfStep(generation, host.phase), exertion);
    const lostMs = Math.min(stepMs, this.warmUpLeftMs);
    this.warmUpLeftMs -= lostMs;
    this.spend(stepMs + lostMs);
    return sent;
  }
}
