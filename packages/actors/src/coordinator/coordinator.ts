// The coordinator actor. It takes a job through its stages, keeps the time limit, and makes the outcome. It does no
// input or output: every method returns the messages to send.
import { Costs, lengthOfCost } from '@twintour/geometry';
import type { Outcome, Progress, StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import { type Envelope, type HostAddress, type Outgoing, payloadBytes } from '../protocol/messages.js';
import { Search } from '../search/search.js';
import { bestRoute, type MeasuredRoute } from '../stages/best-route.js';
import { RegionSource } from '../stages/region-stage.js';
import type { RegionStatus } from '../stages/region-status.js';
import type { Stage, StageProtocol, StageResult } from '../stages/stage.js';
import { STAGES } from '../stages/stages.js';
import { Dispatcher } from '../tasks/dispatcher.js';
import type { Checkpoint } from './checkpoint.js';
import type { HostCapacity } from './placement.js';

export interface CoordinatorOptions {
  /** The shortest silence after which a message is repeated. Infinity suits a transport that loses nothing. */
  readonly retryMs: number;
  /** Give `setUp` the same checkpoint. */
  readonly checkpoint?: Checkpoint;
}

export class Coordinator {
  /** Set when the run is over. */
  outcome: Outcome | null = null;
  /** How many times it has repeated a message. */
  retries = 0;
  private readonly setup: Setup;
  private readonly retryMs: number;
  private readonly traffic: { sent: number; bytes: number };
  /** Null when there is nothing to search. */
  private protocol: StageProtocol | null = null;
  /** The index in `STAGES` of the stage under way. */
  private stageIndex = 0;
  private earlier: Checkpoint['earlier'];
  private earlierWork = 0;
  private hosts: readonly HostCapacity[] = [];
  private epoch = 0;
  private elapsedMs = 0;

  constructor(setup: Setup, { retryMs, checkpoint }: CoordinatorOptions) {
    this.setup = setup;
    this.retryMs = retryMs;
    this.traffic = { sent: 0, bytes: 0, ...checkpoint?.messages };
    this.earlier = checkpoint?.earlier ?? null;
    const first = checkpoint ? STAGES.findIndex(({ name }) => name === checkpoint.stage) : 0;
    if (first < 0) throw new RangeError(`This version has no stage named ${checkpoint?.stage}.`);
    this.openStage(first, null, checkpoint?.state);
  }

  /** The size of the population, or of the largest that a region has had. */
  get actors(): number {
    return this.stage?.actors ?? this.earlier?.actors ?? 0;
  }

  /** How many actors the hosts must have room for. A task needs only a host with room for any. */
  get roomNeeded(): number {
    return (this.stage?.plan ?? this.setup.spec?.plan)?.actors ?? 1;
  }

  /** The generation, round or step under way, counted over all stages. */
  get generation(): number {
    return (this.earlier?.generations ?? 0) + (this.stage?.generation ?? 0);
  }

  /** Rises whenever there is progress, and so a new state for a checkpoint. */
  get revision(): number {
    return (this.earlier?.revisions ?? 0) + (this.stage?.revision ?? 0);
  }

  /** How many reports the population stage has gone through. The simulator turns them into time. */
  get handled(): Search['handled'] {
    return { change: 0, report: 0, ...(this.stage instanceof Search && this.stage.handled) };
  }

  /** The coordinator's own elementary operations in other stages, in the units of `Method.work`. */
  get work(): number {
    return this.earlierWork + (this.stage?.work ?? 0);
  }

  /** When a tick is next needed, in milliseconds since the job started. */
  get wakeAtMs(): number {
    if (this.outcome) return Infinity;
    if (!this.protocol || this.protocol.stage.stopReason) return 0;
    return Math.min(this.setup.job.settings.timeLimitMs ?? Infinity, this.protocol.retryAtMs);
  }

  get progress(): Progress {
    const counts = { actors: this.actors, seconds: this.elapsedMs / 1000, messages: { ...this.traffic } };
    const { lowerBound } = this.setup;
    return {
      ...(lowerBound !== null && { lowerBound }),
      ...(this.stage?.progress ?? this.unsearchedProgress),
      ...counts,
    };
  }

  /** Null where there is no search. */
  get checkpoint(): Checkpoint | null {
    const { stage, earlier, setup } = this;
    if (!stage) return null;
    const plan = stage.plan ?? setup.spec?.plan ?? null;
    const { name } = STAGES[this.stageIndex];
    return {
      stage: name,
      state: stage.save(),
      earlier,
      plan,
      lowerBound: setup.lowerBound,
      messages: { ...this.traffic },
    };
  }

  /** The regions of the round under way, if there is one. It takes time in proportion to the cities. */
  get regions(): RegionStatus[] {
    const { protocol, stage } = this;
    const isWorking = protocol instanceof Dispatcher && stage instanceof RegionSource && !stage.stopReason;
    return isWorking && !this.outcome ? stage.regions(protocol.running) : [];
  }

  /** It takes time in proportion to the cities. */
  bestRoute(): MeasuredRoute {
    return bestRoute(this.setup, this.result(), true);
  }

  hostOf(actor: number): HostAddress | undefined {
    return this.protocol?.hostOf?.(actor);
  }

  /**
   * Names the hosts, at the start and whenever some come or go. The epoch must be higher than any that a coordinator
   * has used for this job. With no hosts, the job waits.
   */
  place(hosts: readonly HostCapacity[], epoch: number): Envelope[] {
    if (!this.protocol || this.outcome) return [];
    this.hosts = hosts;
    this.epoch = epoch;
    return this.send(this.protocol.place(hosts, epoch, this.elapsedMs));
  }

  receive(envelope: Envelope): Envelope[] {
    if (!this.protocol || this.outcome) return [];
    // A report carries its actor's own counts, and a task's result does not.
    if (envelope.message.kind === 'result') this.count(envelope);
    return this.send(this.protocol.receive(envelope, this.elapsedMs));
  }

  /**
   * Tells the time since the job started. Call it before a batch of messages, and at `wakeAtMs`. With mail to read it
   * repeats nothing: the silence may be its own backlog, which answers to a repeat would only lengthen.
   */
  tick(elapsedMs: number, hasMail = false): Envelope[] {
    this.elapsedMs = elapsedMs;
    if (this.outcome) return [];
    if (this.setup.isOptimal && !this.protocol) return this.stop('trivial');
    if (elapsedMs >= (this.setup.job.settings.timeLimitMs ?? Infinity)) return this.stop('time');
    if (!this.protocol) return this.stop('cancelled');
    if (hasMail || elapsedMs < this.protocol.retryAtMs) return this.send([]);
    this.retries++;
    return this.send(this.protocol.repeat(elapsedMs));
  }

  /** Ends the run with the best tour so far. */
  stop(stopReason: StopReason): Envelope[] {
    if (this.outcome) return [];
    const halt = this.hosts.length > 0 ? [this.address({ to: 'hosts', message: { kind: 'halt' } })] : [];
    const result = this.result();
    const best = bestRoute(this.setup, result, stopReason !== 'time' && stopReason !== 'cancelled');
    const exactBound = stopReason === 'trivial' && this.setup.job.settings.bound ? best.length : null;
    const { generations, evaluations } = result;
    const { actors, elapsedMs } = this;
    const lowerBound = exactBound ?? result.lowerBound;
    const messages = { ...this.traffic };
    this.outcome = { ...best, stopReason, actors, generations, evaluations, elapsedMs, lowerBound, messages };
    if (result.certificate) this.outcome = { ...this.outcome, certificate: result.certificate };
    return halt;
  }

  private get stage(): Stage | undefined {
    return this.protocol?.stage;
  }

  private get unsearchedProgress(): Stage['progress'] {
    const { instance } = this.setup.reduction;
    const best = lengthOfCost(instance, new Costs(instance).ofTour(this.setup.firstTour));
    return { generation: 0, phase: 'generate', best, mean: best, distinct: 0, evaluations: 0 };
  }

  private get earlierResult(): StageResult {
    const { firstTour: nodes, lowerBound } = this.setup;
    return (
      this.earlier?.result ?? { nodes, inserted: 0, generations: 0, evaluations: 0, lowerBound, threadSeconds: null }
    );
  }

  private result(): StageResult {
    return this.stage?.result() ?? this.earlierResult;
  }

  /** Opens the first stage from `first` on that the job needs. Returns whether there was one. */
  private openStage(first: number, earlierReason: StopReason | null, saved?: unknown): boolean {
    const { setup, earlierResult: earlier, elapsedMs: nowMs, retryMs, traffic } = this;
    for (let index = first; index < STAGES.length; index++) {
      const protocol = STAGES[index].open({ setup, earlier, earlierReason, saved, nowMs, retryMs, traffic });
      if (!protocol) continue;
      this.protocol = protocol;
      this.stageIndex = index;
      return true;
    }
    return false;
  }

  /** Addresses a stage's messages. If the stage has ended, it adds those that start the next one or halt the hosts. */
  private send(outgoing: readonly Outgoing[]): Envelope[] {
    const sent = outgoing.map((each) => this.address(each));
    const reason = this.stage?.stopReason;
    if (!reason) return sent;

    const { earlier, work, revision } = this;
    this.earlier = {
      result: this.result(),
      generations: this.generation + 1,
      revisions: revision + 1,
      actors: this.actors,
    };
    if (this.openStage(this.stageIndex + 1, reason)) {
      this.earlierWork = work;
      return [...sent, ...this.place(this.hosts, this.epoch)];
    }
    this.earlier = earlier;
    return [...sent, ...this.stop(reason)];
  }

  private address({ to, generation = this.generation, message }: Outgoing): Envelope {
    const envelope = { from: 'coordinator', to, epoch: this.epoch, generation, message } as const;
    this.count(envelope);
    return envelope;
  }

  private count({ message }: Envelope): void {
    this.traffic.sent++;
    this.traffic.bytes += payloadBytes(message);
  }
}

/** The methods through which messages pass. A coordinator implements them, and so does a tracer that wraps one. */
export type CoordinatorEntry = Pick<Coordinator, 'place' | 'receive' | 'tick' | 'stop'>;
