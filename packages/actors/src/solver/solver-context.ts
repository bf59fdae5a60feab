import { Random } from '@twintour/core';
import { type Individual, METHODS, type Method, match, type Phase, type Step } from '@twintour/genetics';
import type { Advance, Envelope, JobSpec } from '../protocol/messages.js';
import { applyPatch, bytesOf, emptyCensus } from '../protocol/patch.js';
import { Matchmaker } from './matchmaker.js';

export interface MatchResult {
  readonly individual: Individual;
  /** The actor whose offer improved the individual. */
  readonly mate: number | null;
  readonly evaluations: number;
}

/** An `advance` as a host keeps it, with its census whole. */
export interface GenerationInputs extends Pick<Step, 'generation' | 'phase' | 'progress' | 'stride' | 'geneCounts'> {
  readonly evaluationBudget: number;
  readonly pause: boolean;
}

/** What the solvers of one host share: the method with its scratch space, the census, and the coordinator's orders. */
export class SolverContext {
  readonly spec: JobSpec;
  readonly method: Method;
  readonly matchmaker: Matchmaker;
  /** The newest of this epoch. */
  inputs: GenerationInputs | null = null;
  /** So far, in any epoch: evaluations, and the method's elementary operations if it counts them. */
  readonly spent = { evaluations: 0, work: 0 };
  /** That of the latest step. */
  phase: Phase | undefined;
  /** Where the newest was given ahead, some solvers still need the one before. */
  private earlier: GenerationInputs | null = null;
  private firstGeneration = 0;
  private readonly shouldStop: () => boolean;

  constructor(spec: JobSpec, shouldStop: () => boolean) {
    this.spec = spec;
    this.method = METHODS[spec.method].create(spec.instance, spec.table, spec.plan);
    this.matchmaker = new Matchmaker(spec.seed, spec.topology, spec.plan.actors);
    this.shouldStop = shouldStop;
  }

  /** An epoch starts, with no orders. */
  reset(generation: number): void {
    this.firstGeneration = generation;
    this.inputs = null;
    this.earlier = null;
  }

  inputsFor(generation: number): GenerationInputs | null {
    if (this.inputs?.generation === generation) return this.inputs;
    return this.earlier?.generation === generation && this.spec.pace === 'lockstep' ? this.earlier : null;
  }

  /** Takes new orders, unless they are out of turn or do not fit this job. */
  follow({ generation, message }: Envelope<Advance>): boolean {
    const { inputs: before, spec } = this;
    const next = before ? before.generation + 1 : this.firstGeneration;
    // In lockstep a census comes as a change to the one before, so none may be left out.
    if (spec.pace === 'lockstep' ? generation !== next : generation < next) return false;
    const old = bytesOf(before?.geneCounts ?? emptyCensus(this.method.geneCount));
    const bytes = applyPatch(old, message.geneCounts);
    const phase = spec.plan.phases[message.phase];
    if (bytes?.length !== old.length || !phase) return false;

    const { progress, evaluationBudget, pause } = message;
    const stride = before ? (progress - before.progress) / (generation - before.generation) : 0;
    const geneCounts = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
    this.earlier = before;
    this.inputs = { generation, phase, progress, stride, geneCounts, evaluationBudget, pause };
    return true;
  }

  /** An actor's next individual: generated if it has none, and otherwise matched with the offers, by sender. */
  breed(
    actor: number,
    generation: number,
    own: Individual | null,
    offers: ReadonlyMap<number, Individual>,
    { phase, progress, stride, geneCounts, evaluationBudget }: GenerationInputs,
  ): MatchResult {
    let evaluations = own ? 0 : 1;
    const step: Step = {
      actor,
      generation,
      phase,
      progress,
      stride,
      geneCounts,
      random: new Random(this.spec.seed, actor, generation),
      evaluate: () => evaluations < evaluationBudget && ++evaluations > 0,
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

  private match(
    own: Individual,
    offers: ReadonlyMap<number, Individual>,
    step: Step,
  ): Omit<MatchResult, 'evaluations'> {
    const senders = this.matchmaker.matesOf(step.actor, step.generation).filter((mate) => offers.has(mate));
    const mates = senders.map((mate) => offers.get(mate) as Individual);
    const { kept, mate } = match(this.method, this.spec.plan.mutationRate, own, mates, step);
    return { individual: kept, mate: mate === null ? null : senders[mate] };
  }
}
