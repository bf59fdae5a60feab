// The stage in which one population of actors, spread over the hosts, evolves the whole tour. This file has its
// messages: it places the actors, starts each generation, and repeats what goes unanswered.
import { EpochPlacement } from '../coordinator/epoch-placement.js';
import { type HostCapacity, placeActors } from '../coordinator/placement.js';
import { measuredPlan } from '../job/strategy.js';
import type { Envelope, HostAddress, Outgoing } from '../protocol/messages.js';
import { RetryTimer } from '../protocol/retry-timer.js';
import { Search } from '../search/search.js';
import { INITIAL_STATE, type SearchState } from '../search/search-state.js';
import type { StageContext, StageDefinition, StageProtocol } from './stage.js';

/** A large job spec takes long to arrive, and repeating it early would only make that worse. */
const ASSIGN_MS_PER_NODE = 0.02;
const NO_GENE_COUNTS = new Uint8Array(0);

export const POPULATION_STAGE: StageDefinition = {
  name: 'population',
  open(context) {
    const { setup, earlier, earlierReason, saved, traffic } = context;
    const { threadSeconds } = earlier;
    if (!setup.spec || (earlierReason !== null && threadSeconds === null)) return null;
    const plan = saved || threadSeconds === null ? setup.spec.plan : measuredPlan(setup, setup.spec, threadSeconds);
    const state = (saved as SearchState | undefined) ?? INITIAL_STATE;
    return new PopulationProtocol(new Search(setup, { ...setup.spec, plan }, state, earlier, traffic), context);
  },
};

class PopulationProtocol implements StageProtocol {
  readonly stage: Search;
  private readonly traffic: StageContext['traffic'];
  private readonly assignTimer: RetryTimer;
  private readonly advanceTimer: RetryTimer;
  private placement: EpochPlacement | null = null;
  private epoch = 0;

  constructor(search: Search, { retryMs, traffic }: StageContext) {
    this.stage = search;
    this.traffic = traffic;
    this.assignTimer = new RetryTimer(4 * retryMs + ASSIGN_MS_PER_NODE * search.spec.instance.size);
    this.advanceTimer = new RetryTimer(retryMs);
  }

  get retryAtMs(): number {
    if (!this.placement) return Infinity;
    return (this.hasBegun ? this.advanceTimer : this.assignTimer).dueAtMs;
  }

  hostOf(actor: number): HostAddress | undefined {
    return this.placement?.hostOf(actor);
  }

  /** Places the actors again, and repeats the unfinished generation. */
  place(hosts: readonly HostCapacity[], epoch: number, nowMs: number): Outgoing[] {
    const search = this.stage;
    this.epoch = epoch;
    search.rewind();
    this.placement =
      hosts.length > 0 ? new EpochPlacement(placeActors(search.plan.actors, hosts), this.placement) : null;
    this.assignTimer.asked(nowMs);
    return this.assignments(this.placement?.hosts ?? []);
  }

  receive({ from, epoch, generation, message }: Envelope, nowMs: number): Outgoing[] {
    const { stage: search, placement } = this;
    if (!placement || epoch !== this.epoch) return [];
    if (message.kind === 'ready' && placement.answered(from, message.hasSpec)) {
      this.traffic.sent++;
      if (!message.hasSpec) return this.assignments([from]);
      return placement.unready.size === 0 ? this.openGeneration(nowMs) : [];
    }
    if (message.kind !== 'report' || typeof from !== 'number' || !this.hasBegun) return [];

    if (search.take(from, generation, message)) this.advanceTimer.heard(nowMs);
    const sent: Outgoing[] = [];
    while (search.generationComplete && !search.stopReason) {
      search.closeGeneration(nowMs);
      if (!search.stopReason) sent.push(...this.openGeneration(nowMs));
    }
    return sent;
  }

  repeat(nowMs: number): Outgoing[] {
    const search = this.stage;
    const placement = this.placement as EpochPlacement;
    (this.hasBegun ? this.advanceTimer : this.assignTimer).repeated(nowMs);
    if (!this.hasBegun) return this.assignments([...placement.unready]);

    const { generation } = search;
    const [advance, ...ahead] = search.advances;
    return placement.groupsOf(search.overdue).flatMap(({ host: to, actors: overdue, isEveryActor }): Outgoing[] => {
      // In lockstep a host that has reported has the `advance`, and need not be sent its gene counts again.
      if (search.spec.pace === 'lockstep' && !isEveryActor) {
        return [{ to, generation, message: { ...advance, geneCounts: NO_GENE_COUNTS, overdue } }];
      }
      return [{ ...advance, overdue }, ...ahead].map((message, lead) => ({
        to,
        generation: generation + lead,
        message,
      }));
    });
  }

  private get hasBegun(): boolean {
    return this.placement?.unready.size === 0;
  }

  private openGeneration(nowMs: number): Outgoing[] {
    const search = this.stage;
    const alreadySent = search.advances.length;
    search.openGeneration(nowMs);
    this.advanceTimer.asked(nowMs);
    return search.advances
      .map((message, lead): Outgoing => ({ to: 'hosts', generation: search.generation + lead, message }))
      .slice(alreadySent);
  }

  private assignments(hosts: readonly HostAddress[]): Outgoing[] {
    const { spec, state, generation } = this.stage;
    const placement = this.placement as EpochPlacement;
    return hosts.map((to) => ({ to, generation, message: placement.assignmentFor(to, spec, state.individuals) }));
  }
}
