import type { Address, Coordinator, CoordinatorEntry, Envelope, HostCapacity } from '@twintour/actors';
import { CoordinatorTap } from '@twintour/tracing';
import { Machine, type World } from './machine.js';

/** Drives the coordinator, on a machine of its own that never fails. */
export class CoordinatorMachine extends Machine {
  private readonly coordinator: Coordinator;
  private readonly entry: CoordinatorEntry;
  /** What it has been told to do in its next turn. */
  private errands: (() => Envelope[])[] = [];
  private epoch = 0;

  constructor(coordinator: Coordinator, world: World) {
    super('coordinator', world, { isAcrossTheCut: false, crashAtMs: Infinity, slowness: 1 });
    this.coordinator = coordinator;
    const metered: CoordinatorEntry = {
      receive: (envelope) => this.receive(envelope),
      place: (hosts, epoch) => coordinator.place(hosts, epoch),
      tick: (elapsedMs, hasMail) => coordinator.tick(elapsedMs, hasMail),
      stop: (reason) => coordinator.stop(reason),
    };
    this.entry = this.recorder ? new CoordinatorTap(coordinator, this.recorder, metered) : metered;
    this.spend(world.costs.msOf('setUp'));
  }

  place(hosts: readonly HostCapacity[]): void {
    this.errands.push(() => this.entry.place(hosts, ++this.epoch));
    this.wakeAt(0);
  }

  cancel(): void {
    this.errands.push(() => this.entry.stop('cancelled'));
    this.wakeAt(0);
  }

  protected turn(mail: readonly Envelope[]): number {
    const { entry } = this;
    this.transmit(entry.tick(this.nowMs, mail.length > 0));
    for (const envelope of mail) this.transmit(entry.receive(envelope));
    for (const errand of this.errands.splice(0)) this.transmit(errand());
    return this.coordinator.wakeAtMs;
  }

  protected hostOf(actor: number): Address | undefined {
    return this.coordinator.hostOf(actor);
  }

  private receive(envelope: Envelope): Envelope[] {
    const { coordinator } = this;
    const { costs } = this.world;
    const { generation, handled } = coordinator;
    const answers = coordinator.receive(envelope);
    this.spend(costs.messageMs(envelope));
    this.spend(costs.msOf('report') * (coordinator.handled.report - handled.report));
    this.spend(costs.msOf('change') * (coordinator.handled.change - handled.change));
    this.spend(costs.msOf('open') * (coordinator.generation - generation));
    return answers;
  }
}
