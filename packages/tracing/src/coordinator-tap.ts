// Records the coordinator's messages, placements and generations in a trace.
import type { Coordinator, CoordinatorEntry, Envelope, HostCapacity, StopReason } from '@twintour/actors';
import type { Recorder, SendContext } from './recorder.js';

/** Wraps the coordinator for its driver. Placements, generations and the end are recorded whatever the sample. */
export class CoordinatorTap implements CoordinatorEntry {
  readonly recorder: Recorder;
  private readonly coordinator: Coordinator;
  private readonly entry: CoordinatorEntry;
  private generation: number;
  private ended = false;

  constructor(coordinator: Coordinator, recorder: Recorder, entry: CoordinatorEntry = coordinator) {
    this.entry = entry;
    this.coordinator = coordinator;
    this.recorder = recorder;
    this.generation = coordinator.generation;
  }

  place(hosts: readonly HostCapacity[], epoch: number): Envelope[] {
    const { coordinator, recorder } = this;
    const atMs = recorder.nowMs();
    const sent = this.entry.place(hosts, epoch);
    const assigned = sent.filter(({ message }) => message.kind === 'assign').map(({ to }) => to);
    // A stage that runs as tasks places no actors, and may use every host.
    const used = assigned.length > 0 || coordinator.outcome ? assigned : hosts.map(({ address }) => address);
    const everyone = Array.from({ length: coordinator.actors }, (_, actor) => actor);
    for (const to of used) {
      const actors = everyone.filter((actor) => coordinator.hostOf(actor) === to);
      recorder.record({ event: 'place', atMs, host: String(to), epoch, actors });
    }
    return this.pass(sent, { cause: null });
  }

  receive(envelope: Envelope): Envelope[] {
    return this.pass(this.recorder.delivered(envelope, this.entry), { cause: envelope.stamp?.id ?? null });
  }

  tick(elapsedMs: number, hasMail?: boolean): Envelope[] {
    return this.pass(this.entry.tick(elapsedMs, hasMail), { cause: null, isRetry: () => !this.coordinator.outcome });
  }

  stop(reason: StopReason): Envelope[] {
    return this.pass(this.entry.stop(reason), { cause: null });
  }

  private pass(envelopes: Envelope[], context: SendContext): Envelope[] {
    const { coordinator, recorder } = this;
    const { host } = recorder;
    if (coordinator.generation > this.generation) {
      this.generation = coordinator.generation;
      const { generation, phase, best, mean, distinct } = coordinator.progress;
      recorder.record({ event: 'generation', atMs: recorder.nowMs(), host, generation, phase, best, mean, distinct });
    }
    const sent = recorder.sent(envelopes, context);
    if (coordinator.outcome && !this.ended) {
      this.ended = true;
      const { stopReason, length } = coordinator.outcome;
      recorder.record({ event: 'end', atMs: recorder.nowMs(), host, stopReason, length });
      recorder.stopBatching();
    }
    return sent;
  }
}
