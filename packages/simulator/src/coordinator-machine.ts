// A simulated machine that runs the coordinator, and charges virtual time for each call to it.
import type { Address, Coordinator, CoordinatorEntry, Envelope, HostCapacity } from '@twintour/actors';
import { CoordinatorTap } from '@twintour/tracing';
import { COORDINATOR_PROFILE } from './conditions.js';
import { taskBytesOf } from './cost-model.js';
import { Machine, type SimulationContext } from './machine.js';

/** The coordinator has a machine of its own, which never fails. */
export class CoordinatorMachine extends Machine {
  private readonly coordinator: Coordinator;
  private readonly entry: CoordinatorEntry;
  /** Calls to make in the next turn. */
  private commands: (() => Envelope[])[] = [];
  private epoch = 0;

  constructor(coordinator: Coordinator, context: SimulationContext, setUpMs: number) {
    super('coordinator', COORDINATOR_PROFILE, context);
    this.coordinator = coordinator;
    const metered: CoordinatorEntry = {
      receive: (envelope) => this.metered(() => this.receive(envelope)),
      place: (hosts, epoch) => this.metered(() => coordinator.place(hosts, epoch)),
      tick: (elapsedMs, hasMail) => this.metered(() => coordinator.tick(elapsedMs, hasMail)),
      stop: (reason) => coordinator.stop(reason),
    };
    this.entry = this.recorder ? new CoordinatorTap(coordinator, this.recorder, metered) : metered;
    this.spend(setUpMs);
  }

  place(hosts: readonly HostCapacity[]): void {
    this.commands.push(() => this.entry.place(hosts, ++this.epoch));
    this.wakeAt(0);
  }

  cancel(): void {
    this.commands.push(() => this.entry.stop('cancelled'));
    this.wakeAt(0);
  }

  protected turn(inbox: readonly Envelope[]): number {
    const { entry } = this;
    this.transmit(entry.tick(this.nowMs, inbox.length > 0));
    for (const envelope of inbox) this.transmit(entry.receive(envelope));
    for (const command of this.commands.splice(0)) this.transmit(command());
    return this.coordinator.wakeAtMs;
  }

  protected hostOf(actor: number): Address | undefined {
    return this.coordinator.hostOf(actor);
  }

  private receive(envelope: Envelope): Envelope[] {
    const { coordinator } = this;
    const { costs } = this.context;
    const { generation, handled } = coordinator;
    const answers = coordinator.receive(envelope);
    this.spend(costs.messageMs(envelope));
    this.spend(costs.msOf('report') * (coordinator.handled.report - handled.report));
    this.spend(costs.msOf('change') * (coordinator.handled.change - handled.change));
    if (envelope.message.kind === 'report') this.spend(costs.msOf('open') * (coordinator.generation - generation));
    return answers;
  }

  /** Makes a call to the coordinator, and charges for the tasks that it cuts and the results that it merges. */
  private metered(call: () => Envelope[]): Envelope[] {
    const { work } = this.coordinator;
    const sent = call();
    this.spend(this.context.costs.taskMs('dispatch', taskBytesOf(sent), this.coordinator.work - work));
    return sent;
  }
}
