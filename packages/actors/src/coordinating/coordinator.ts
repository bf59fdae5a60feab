import type { Plan } from '@twintour/genetics';
import { Costs, lengthOfCost } from '@twintour/geometry';
import type { Outcome, Progress, StopReason, Traffic } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import { type Address, type Envelope, type HostAddress, type Message, payloadBytes } from '../protocol/messages.js';
import { bestRoute, type MeasuredRoute } from './best-route.js';
import { type Course, FIRST_COURSE } from './course.js';
import { type HostCapacity, placeActors } from './placement.js';
import { RetryTimer } from './retry-timer.js';
import { Search } from './search.js';
import { Seating } from './seating.js';

/** All that another coordinator needs, with the job, to go on to the very same tour. Plain data. */
export interface Checkpoint {
  readonly plan: Plan;
  readonly lowerBound: number | null;
  readonly course: Course;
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
  private seating: Seating | null = null;
  private epoch = 0;
  private elapsedMs = 0;

  constructor(setup: Setup, { retryMs, checkpoint }: CoordinatorOptions) {
    const { kit, reduction } = setup;
    this.setup = setup;
    this.traffic = { sent: 0, bytes: 0, ...checkpoint?.messages };
    this.search = kit && new Search(setup, kit, checkpoint?.course ?? FIRST_COURSE, this.traffic);
    this.assignTimer = new RetryTimer(4 * retryMs + ASSIGN_MS_PER_NODE * reduction.space.size);
    this.advanceTimer = new RetryTimer(retryMs);
    this.firstCost = new Costs(reduction.space).ofTour(setup.firstTour);
  }

  /** How many actors the job needs room for. */
  get actors(): number {
    return this.setup.kit?.plan.actors ?? 0;
  }

  /** The generation under way. */
  get generation(): number {
    return this.search?.course.generation ?? 0;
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
    const { space } = this.setup.reduction;
    const individuals = search?.course.individuals ?? [];
    const best = search?.population.best?.length ?? this.firstCost;
    const total = individuals.reduce((sum, { length }) => sum + length, 0);
    return {
      generation: Math.max(0, this.generation - 1),
      phase: search && this.generation > 0 ? search.kit.plan.phases[search.course.phase].name : 'generate',
      best: lengthOfCost(space, best),
      mean: lengthOfCost(space, individuals.length > 0 ? total / individuals.length : best),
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
      search && { plan: search.kit.plan, lowerBound: setup.lowerBound, course: search.course, messages: { ...traffic } }
    );
  }

  /** The best individual's route, or set-up's before there is one. It takes time in proportion to the cities. */
  bestRoute(): MeasuredRoute {
    return bestRoute(this.setup, this.search, true);
  }

  hostOf(actor: number): HostAddress | undefined {
    return this.seating?.hostOf(actor);
  }

  /**
   * Places the actors, at the start and whenever hosts come or go, and repeats the unfinished generation. The epoch must
   * be higher than any that a coordinator has used for this job. With no hosts, the job waits.
   */
  place(hosts: readonly HostCapacity[], epoch: number): Envelope[] {
    if (!this.search || this.outcome) return [];
    this.epoch = epoch;
    this.search.rewind();
    this.seating = hosts.length > 0 ? new Seating(placeActors(this.actors, hosts), this.seating) : null;
    this.assignTimer.asked(this.elapsedMs);
    return this.assignments(this.seating?.hosts ?? []);
  }

  receive({ from, epoch, generation, message }: Envelope): Envelope[] {
    const { search, seating } = this;
    if (!search || !seating || this.outcome || epoch !== this.epoch) return [];
    if (message.kind === 'ready' && seating.answered(from, message.hasKit)) {
      this.traffic.sent++;
      if (!message.hasKit) return this.assignments([from]);
      return seating.unready.size === 0 ? this.openGeneration(search) : [];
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
    return !hasMail && elapsedMs >= this.retryAtMs ? this.repeat(this.search, this.seating as Seating) : [];
  }

  /** Ends the run with the best tour so far. */
  stop(stopReason: StopReason): Envelope[] {
    if (this.outcome) return [];
    const halt = this.seating ? [this.send('hosts', { kind: 'halt' })] : [];
    const { generation: generations, evaluations, messages } = this.progress;
    const best = bestRoute(this.setup, this.search, stopReason !== 'time' && stopReason !== 'cancelled');
    const exactBound = stopReason === 'trivial' && this.setup.job.settings.bound ? best.length : null;
    const lowerBound = exactBound ?? this.setup.lowerBound;
    const { actors, elapsedMs } = this;
    this.outcome = { ...best, stopReason, actors, generations, evaluations, elapsedMs, lowerBound, messages };
    return halt;
  }

  private get hasBegun(): boolean {
    return this.seating?.unready.size === 0;
  }

  private get retryAtMs(): number {
    if (!this.seating) return Infinity;
    return (this.hasBegun ? this.advanceTimer : this.assignTimer).dueAtMs;
  }

  private openGeneration(search: Search): Envelope[] {
    const given = search.advances.length;
    search.openGeneration(this.elapsedMs);
    this.advanceTimer.asked(this.elapsedMs);
    return search.advances.slice(given).map((advance, index) => this.send('hosts', advance, given + index));
  }

  private repeat(search: Search, seating: Seating): Envelope[] {
    this.retries++;
    (this.hasBegun ? this.advanceTimer : this.assignTimer).repeated(this.elapsedMs);
    if (!this.hasBegun) return this.assignments([...seating.unready]);
    const [advance, ...ahead] = search.advances;
    return seating.groupsOf(search.overdue).flatMap(({ host, actors: overdue, isEveryActor }) => {
      // In lockstep a host that has reported has the orders, and need not be sent their census again.
      if (search.kit.pace === 'lockstep' && !isEveryActor) {
        return this.send(host, { ...advance, census: NO_CENSUS, overdue });
      }
      return [{ ...advance, overdue }, ...ahead].map((each, lead) => this.send(host, each, lead));
    });
  }

  private assignments(hosts: readonly HostAddress[]): Envelope[] {
    const { kit, course } = this.search as Search;
    return hosts.map((host) => this.send(host, (this.seating as Seating).assignmentFor(host, kit, course.individuals)));
  }

  private send(to: Address, message: Message, lead = 0): Envelope {
    this.traffic.sent++;
    this.traffic.bytes += payloadBytes(message);
    return { from: 'coordinator', to, epoch: this.epoch, generation: this.generation + lead, message };
  }
}
