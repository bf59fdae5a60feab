import { type Individual, METHODS, type Method, match, type Phase, type Step } from '@twintour/genetics';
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

/** An `advance` as a host keeps it, with its census whole. */
export interface Briefing extends Pick<Step, 'generation' | 'phase' | 'progress' | 'stride' | 'census'> {
  readonly allowance: number;
  readonly hold: boolean;
}

/** What the solvers of one host share: the method with its scratch space, the census, and the coordinator's orders. */
export class Workshop {
  readonly kit: Kit;
  readonly method: Method;
  readonly matchmaker: Matchmaker;
  /** The newest of this epoch. */
  briefing: Briefing | null = null;
  /** So far, in any epoch: evaluations, and the method's elementary operations if it counts them. */
  readonly spent = { evaluations: 0, work: 0 };
  /** That of the latest step. */
  phase: Phase | undefined;
  /** Where the newest was given ahead, some solvers still need the one before. */
  private earlier: Briefing | null = null;
  private firstGeneration = 0;
  private readonly shouldStop: () => boolean;

  constructor(kit: Kit, shouldStop: () => boolean) {
    this.kit = kit;
    this.method = METHODS[kit.method].create(kit.space, kit.table, kit.plan);
    this.matchmaker = new Matchmaker(kit.seed, kit.topology, kit.plan.actors);
    this.shouldStop = shouldStop;
  }

  /** An epoch starts, with no orders. */
  reset(generation: number): void {
    this.firstGeneration = generation;
    this.briefing = null;
    this.earlier = null;
  }

  briefingFor(generation: number): Briefing | null {
    if (this.briefing?.generation === generation) return this.briefing;
    return this.earlier?.generation === generation && this.kit.pace === 'lockstep' ? this.earlier : null;
  }

  /** Takes new orders, unless they are out of turn or do not fit this job. */
  follow({ generation, message }: Envelope<Advance>): boolean {
    const { briefing: before, kit } = this;
    const next = before ? before.generation + 1 : this.firstGeneration;
    // In lockstep a census comes as a change to the one before, so none may be left out.
    if (kit.pace === 'lockstep' ? generation !== next : generation < next) return false;
    const old = bytesOf(before?.census ?? emptyCensus(this.method.geneCount));
    const bytes = applyPatch(old, message.census);
    const phase = kit.plan.phases[message.phase];
    if (bytes?.length !== old.length || !phase) return false;

    const { progress, allowance, hold } = message;
    const stride = before ? (progress - before.progress) / (generation - before.generation) : 0;
    const census = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
    this.earlier = before;
    this.briefing = { generation, phase, progress, stride, census, allowance, hold };
    return true;
  }

  /** An actor's next individual: generated if it has none, and otherwise matched with the offers, by sender. */
  breed(
    actor: number,
    generation: number,
    own: Individual | null,
    offers: ReadonlyMap<number, Individual>,
    { phase, progress, stride, census, allowance }: Briefing,
  ): Bred {
    let evaluations = own ? 0 : 1;
    const step: Step = {
      actor,
      generation,
      phase,
      progress,
      stride,
      census,
      random: new Random(this.kit.seed, actor, generation),
      evaluate: () => evaluations < allowance && ++evaluations > 0,
      shouldStop: this.shouldStop,
    };
    const workBefore = this.method.work ?? 0;
    const { individual, mate } = own
      ? this.match(own, offers, step)
      : { individual: this.method.generate(step), mate: null };
    this.phase = phase;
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
