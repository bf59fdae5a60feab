// A simulated machine that runs one host, and charges virtual time for each call to it.
import {
  type Address,
  type Envelope,
  Host,
  type HostEntry,
  type MatingRules,
  type TaskMessage,
} from '@twintour/actors';
import { HostTap } from '@twintour/tracing';
import { SLICE_MS } from '@twintour/transport';
import { hostProfile } from './conditions.js';
import { activityOfStep, taskBytesOf } from './cost-model.js';
import { Machine, type SimulationContext } from './machine.js';

/** Drives a host as `HostDriver` does: messages first, then a time slice of steps. Local messages skip the network. */
export class HostMachine extends Machine {
  private readonly host: Host;
  private readonly entry: HostEntry;
  private warmUpLeftMs: number;
  /** The task of the latest slice. */
  private task = { id: '', bytes: 0 };

  constructor(id: number, context: SimulationContext, timeLimitMs: number, rules: MatingRules) {
    super(id, hostProfile(context.conditions, id), context);
    this.host = new Host(`host:${id}`, () => this.nowMs >= timeLimitMs, rules);
    this.warmUpLeftMs = context.costs.warmUpMs;
    const metered: HostEntry = { receive: (envelope) => this.receive(envelope), step: () => this.step() };
    this.entry = this.recorder ? new HostTap(this.host, this.recorder, metered) : metered;
  }

  protected turn(inbox: readonly Envelope[]): number {
    const { host, entry } = this;
    host.tick(this.nowMs);
    this.transmit(inbox.flatMap((envelope) => this.route(entry.receive(envelope))));
    if (this.context.isOver()) return Infinity;

    host.tick(this.nowMs);
    const endMs = Math.min(this.nowMs + SLICE_MS, this.profile.crashAtMs);
    const outbox: Envelope[] = [];
    while (host.canStep && this.nowMs < endMs) outbox.push(...this.route(entry.step()));
    this.transmit(outbox);
    return host.canStep ? this.nowMs : host.wakeAtMs;
  }

  protected hostOf(actor: number): Address | undefined {
    return this.host.hostOf(actor);
  }

  /** Delivers the messages for this host's own actors, and returns the rest. */
  private route(envelopes: readonly Envelope[]): Envelope[] {
    return envelopes.flatMap((envelope) =>
      this.isHere(envelope.to) ? this.route(this.entry.receive(envelope)) : envelope,
    );
  }

  private isHere(address: Address): boolean {
    return typeof address === 'number' && this.host.hostOf(address) === this.host.address;
  }

  private receive(envelope: Envelope): Envelope[] {
    const { costs } = this.context;
    const { kind } = envelope.message;
    if (!this.isHere(envelope.from)) this.spend(costs.messageMs(envelope));
    if (kind === 'assign' || kind === 'advance') this.spend(costs.msOf(kind));
    return this.host.receive(envelope);
  }

  private step(): Envelope[] {
    const { host } = this;
    const { evaluations, work } = host.spent;
    const task = host.currentTask;
    const sent = host.step();
    const counts = { evaluations: host.spent.evaluations - evaluations, work: host.spent.work - work };
    const stepMs = task
      ? this.sliceMs(task, counts.work)
      : this.context.costs.msOf(activityOfStep((sent.at(-1) as Envelope).generation, host.phase), counts);
    const lostMs = Math.min(stepMs, this.warmUpLeftMs);
    this.warmUpLeftMs -= lostMs;
    this.spend(stepMs + lostMs);
    return sent;
  }

  private sliceMs(message: TaskMessage, work: number): number {
    const isFirst = message.id !== this.task.id;
    if (isFirst) this.task = { id: message.id, bytes: taskBytesOf([{ message }]) };
    return this.context.costs.taskMs(isFirst ? 'firstSlice' : 'slice', this.task.bytes, work);
  }
}
