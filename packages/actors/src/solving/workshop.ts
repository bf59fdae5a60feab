import { type Individual, METHODS, type Method, match, type Step } from '@twintour/genetics';
import { Random } from '@twintour/geometry';
import type { Advance, Envelope, Kit } from '../protocol/messages.js';
import { applyPatch, bytesOf, emptyCensus } from '../protocol/patch.js';
import { Matchmaker } from './matchmaker.js';

export interface Bred {
  readonly individual: Individual;
  /** The actor whose offer improved the individual. */
  readonly mate: number | null;
  readonly evaluations: number;
}

/** What the solvers of one host share: the method with its scratch space, the census, and the coordinator's orders. */
export class Workshop {
  readonly kit: Kit;
  readonly method: Method;
  readonly matchmaker: Matchmaker;
  /** The newest Advance of this epoch. */
  orders: Envelope<Advance> | null = null;
  /** So far, in any epoch: evaluations, and the method's elementary operations if it counts them. */
  readonly spent = { evaluations: 0, work: 0 };
  private stride = 0;
  private census: Uint16Array;
  private readonly shouldStop: () => boolean;

  constructor(kit: Kit, shouldStop: () => boolean) {
    this.kit = kit;
    this.method = METHODS[kit.method].create(kit.space, kit.table, kit.plan);
    this.matchmaker = new Matchmaker(kit.seed, kit.topology, kit.plan.actors);
    this.census = emptyCensus(this.method.geneCount);
    this.shouldStop = shouldStop;
  }

  /** An epoch starts with no orders and an empty census. */
  reset(): void {
    this.orders = null;
    this.census = emptyCensus(this.method.geneCount);
  }

  /** Takes new orders, unless they do not fit this job. */
  follow(orders: Envelope<Advance>): boolean {
    const bytes = bytesOf(this.census);
    const census = applyPatch(bytes, orders.message.census);
    if (census?.length !== bytes.length || orders.message.phase >= this.kit.plan.phases.length) return false;
    if (census !== bytes) this.census = new Uint16Array(census.buffer, census.byteOffset, census.length / 2);
    const before = this.orders;
    this.stride = before
      ? (orders.message.progress - before.message.progress) / (orders.generation - before.generation)
      : 0;
    this.orders = orders;
    return true;
  }

  /** An actor's next individual: generated if it has none, and otherwise matched with the offers, by sender. */
  breed(
    actor: number,
    generation: number,
    own: Individual | null,
    offers: ReadonlyMap<number, Individual>,
    allowance: number,
  ): Bred {
    const { phase, progress } = (this.orders as Envelope<Advance>).message;
    let evaluations = own ? 0 : 1;
    const step: Step = {
      actor,
      generation,
      phase: this.kit.plan.phases[phase],
      progress,
      stride: this.stride,
      census: this.census,
      random: new Random(this.kit.seed, actor, generation),
      evaluate: () => evaluations < allowance && ++evaluations > 0,
      shouldStop: this.shouldStop,
    };
    const workBefore = this.method.work ?? 0;
    const { individual, mate } = own
      ? this.match(own, offers, step)
      : { individual: this.method.generate(step), mate: null };
    this.spent.evaluations += evaluations;
    this.spent.work += (this.method.work ?? 0) - workBefore;
    return { individual, mate, evaluations };
  }

  private match(own: Individual, offers: ReadonlyMap<number, Individual>, step: Step): Omit<Bred, 'evaluations'> {
    const senders = this.matchmaker.matesOf(step.actor, step.generation).filter((mate) => offers.has(mate));
    const mates = senders.map((mate) => offers.get(mate) as Individual);
    const { kept, mate } = match(this.method, this.kit.plan.mutationRate, own, mates, step);
    return { individual: kept, mate: mate === null ? null : senders[mate] };
  }
}
