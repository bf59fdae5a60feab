import type { Plan } from '@twintour/genetics';
import { Costs, lengthOfCost } from '@twintour/geometry';
import type { Outcome, Progress, StopReason, Traffic } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import { type Address, type Envelope, type HostAddress, type Message, payloadBytes } from '../protocol/messages.js';
import { bestRoute, type MeasuredRoute } from '../search/best-route.js';
import { Search } from '../search/search.js';
import { INITIAL_STATE, type SearchState } from '../search/search-state.js';
import { EpochPlacement } from './epoch-placement.js';
import { type HostCapacity, placeActors } from './placement.js';
import { RetryTimer } from './retry-timer.js';

/** All that another coordinator needs, with the job, to go on to the very same tour. Plain data. */
export interface Checkpoint {
  readonly plan: Plan;
  readonly lowerBound: number | null;
  readonly state: SearchState;
  readonly messages: Traffic;
}

export interface CoordinatorOptions {
  /** The shortest silence after which a message is repeated. Infinity suits a transport that loses nothing. */
  readonly retryMs: number;
  /** Give `setUp` the same checkpoint. */
  readonly checkpoint?: Checkpoint;
}

/** A big kit takes long to arrive, and repeating it early would only make that worse. */
const ASSIGN_MS_PER_NODE = 0.02;
const NO_CENSUS = new Uint8Array(0);

/**
 * The coordinator actor. It places the solvers, starts each generation, repeats what goes unanswered, and decides when
 * the run is over. Every method returns the messages to send.
 */
export class Coordinator {
  /** Set when the run is over. */
  outcome: Outcome | null = null;
  /** How many times it has repeated itself. */
  retries = 0;
  private readonly setup: Setup;
  private readonly search: Search | null;
  private readonly traffic: { sent: number; bytes: number };
  private readonly assignTimer: RetryTimer;
  private readonly advanceTimer: RetryTimer;
  private readonly firstCost: number;
  private placement: EpochPlacement | null = null;
  private epoch = 0;
  private elapsedMs = 0;

  constructor(setup: Setup, { retryMs, checkpoint }: CoordinatorOptions) {
    const { spec, reduction } = setup;
    this.setup = setup;
    this.traffic = { sent: 0, bytes: 0, ...checkpoint?.messages };
    this.search = spec && new Search(setup, spec, checkpoint?.state ?? INITIAL_STATE, this.traffic);
    this.assignTimer = new RetryTimer(4 * retryMs + ASSIGN_MS_PER_NODE * reduction.instance.size);
    this.advanceTimer = new RetryTimer(retryMs);
    this.firstCost = new Costs(reduction.instance).ofTour(setup.firstTour);
  }

  /** How many actors the job needs room for. */
  get actors(): number {
    return this.setup.spec?.plan.actors ?? 0;
  }

  /** The generation under way. */
  get generation(): number {
    return this.search?.state.generation ?? 0;
  }

  get handled(): Search['handled'] {
    return { change: 0, report: 0, ...this.search?.handled };
  }

  /** When a tick is next needed, in milliseconds since the job started. */
  get wakeAtMs(): number {
    if (this.outcome) return Infinity;
    return this.search ? Math.min(this.setup.job.settings.timeLimitMs ?? Infinity, this.retryAtMs) : 0;
  }

  get progress(): Progress {
    const { search } = this;
    const { instance } = this.setup.reduction;
    const individuals = search?.state.individuals ?? [];
    const best = search?.population.best?.length ?? this.firstCost;
    const total = individuals.reduce((sum, { length }) => sum + length, 0);
    return {
      generation: Math.max(0, this.generation - 1),
      phase: search && this.generation > 0 ? search.spec.plan.phases[search.state.phase].name : 'generate',
      best: lengthOfCost(instance, best),
      mean: lengthOfCost(instance, individuals.length > 0 ? total / individuals.length : best),
      distinct: new Set(individuals.map(({ fingerprint }) => fingerprint)).size || this.actors,
      actors: this.actors,
      evaluations: search?.evaluations ?? 0,
      seconds: this.elapsedMs / 1000,
      messages: { ...this.traffic },
    };
  }

  /** As of the last whole generation. Null where there is no search. */
  get checkpoint(): Checkpoint | null {
    const { search, setup, traffic } = this;
    return (
      search && { plan: search.spec.plan, lowerBound: setup.lowerBound, state: search.state, messages: { ...traffic } }
    );
  }

  /** The best individual's route, or set-up's before there is one. It takes time in proportion to the cities. */
  bestRoute(): MeasuredRoute {
    return bestRoute(this.setup, this.search, true);
  }

  hostOf(actor: number): HostAddress | undefined {
    return this.placement?.hostOf(actor);
  }

  /**
   * Places the actors, at the start and whenever hosts come or go, and repeats the unfinished generation. The epoch must
   * be higher than any that a coordinator has used for this job. With no hosts, the job waits.
   */
  place(hosts: readonly HostCapacity[], epoch: number): Envelope[] {
    if (!this.search || this.outcome) return [];
    this.epoch = epoch;
    this.search.rewind();
    this.placement = hosts.length > 0 ? new EpochPlacement(placeActors(this.actors, hosts), this.placement) : null;
    this.assignTimer.asked(this.elapsedMs);
    return this.assignments(this.placement?.hosts ?? []);
  }

  receive({ from, epoch, generation, message }: Envelope): Envelope[] {
    const { search, placement } = this;
    if (!search || !placement || this.outcome || epoch !== this.epoch) return [];
    if (message.kind === 'ready' && placement.answered(from, message.hasSpec)) {
      this.traffic.sent++;
      if (!message.hasSpec) return this.assignments([from]);
      return placement.unready.size === 0 ? this.openGeneration(search) : [];
    }
    if (message.kind !== 'report' || typeof from !== 'number' || !this.hasBegun) return [];
    if (search.take(from, generation, message)) this.advanceTimer.heard(this.elapsedMs);
    const sent: Envelope[] = [];
    while (search.generationComplete && !this.outcome) {
      const reason = search.closeGeneration(this.elapsedMs);
      sent.push(...(reason ? this.stop(reason) : this.openGeneration(search)));
    }
    return sent;
  }

  /**
   * Tells the time since the job started. Call it before a batch of messages, and at `wakeAtMs`. With mail to read it
   * repeats nothing: the silence may be its own backlog, which answers to a repeat would only lengthen.
   */
  tick(elapsedMs: number, hasMail = false): Envelope[] {
    this.elapsedMs = elapsedMs;
    if (this.outcome) return [];
    if (this.setup.reduction.trivial) return this.stop('trivial');
    if (elapsedMs >= (this.setup.job.settings.timeLimitMs ?? Infinity)) return this.stop('time');
    if (!this.search) return this.stop('cancelled');
    return !hasMail && elapsedMs >= this.retryAtMs ? this.repeat(this.search, this.placement as EpochPlacement) : [];
  }

  /** Ends the run with the best tour so far. */
  stop(stopReason: StopReason): Envelope[] {
    if (this.outcome) return [];
    const halt = this.placement ? [this.send('hosts', { kind: 'halt' })] : [];
    const { generation: generations, evaluations, messages } = this.progress;
    const best = bestRoute(this.setup, this.search, stopReason !== 'time' && stopReason !== 'cancelled');
    const exactBound = stopReason === 'trivial' && this.setup.job.settings.bound ? best.length : null;
    const lowerBound = exactBound ?? this.setup.lowerBound;
    const { actors, elapsedMs } = this;
    this.outcome = { ...best, stopReason, actors, generations, evaluations, elapsedMs, lowerBound, messages };
    return halt;
  }

  private get hasBegun(): boolean {
    return this.placement?.unready.size === 0;
  }

  private get retryAtMs(): number {
    if (!this.placement) return Infinity;
    return (this.hasBegun ? this.advanceTimer : this.assignTimer).dueAtMs;
  }

  private openGeneration(search: Search): Envelope[] {
    const given = search.advances.length;
    search.openGeneration(this.elapsedMs);
    this.advanceTimer.asked(this.elapsedMs);
    return search.advances.slice(given).map((advance, index) => this.send('hosts', advance, given + index));
  }

  private repeat(search: Search, placement: EpochPlacement): Envelope[] {
    this.retries++;
    (this.hasBegun ? this.advanceTimer : this.assignTimer).repeated(this.elapsedMs);
    if (!this.hasBegun) return this.assignments([...placement.unready]);
    const [advance, ...ahead] = search.advances;
    return placement.groupsOf(search.overdue).flatMap(({ host, actors: overdue, isEveryActor }) => {
      // In lockstep a host that has reported has the orders, and need not be sent their census again.
      if (search.spec.pace === 'lockstep' && !isEveryActor) {
        return this.send(host, { ...advance, geneCounts: NO_CENSUS, overdue });
      }
      return [{ ...advance, overdue }, ...ahead].map((each, lead) => this.send(host, each, lead));
    });
  }

  private assignments(hosts: readonly HostAddress[]): Envelope[] {
    const { spec, state } = this.search as Search;
    return hosts.map((host) =>
      this.send(host, (this.placement as EpochPlacement).assignmentFor(host, spec, state.individuals)),
    );
  }

  private send(to: Address, message: Message, lead = 0): Envelope {
    this.traffic.sent++;
    this.traffic.bytes += payloadBytes(message);
    return { from: 'coordinator', to, epoch: this.epoch, generation: this.generation + lead, message };
  }
}

/** The methods through which messages pass. A coordinator implements them, and so does a tracer that wraps one. */
export type CoordinatorEntry = Pick<Coordinator, 'place' | 'receive' | 'tick' | 'stop'>;
