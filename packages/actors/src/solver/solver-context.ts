// The state that all solvers on one host share, and the call that runs one actor's generation.
import { Random } from '@twintour/core';
import { type Individual, METHODS, type Method, match, type Phase, type Step } from '@twintour/genetics';
import { lengthOfCost } from '@twintour/geometry';
import type { Advance, Envelope, JobSpec } from '../protocol/messages.js';
import { applyPatch, bytesOf, emptyGeneCounts } from '../protocol/patch.js';
import { Matchmaker } from './matchmaker.js';
import { countEdgesMissingFrom, drawFrom, type MatingRules, successorsIn } from './mating-rules.js';

/** Distinguishes the random stream of `acceptMigrant` from the operators' stream in the same step. */
const ACCEPTANCE_STREAM = -1;

export interface MatchResult {
  readonly individual: Individual;
  /** The actor whose offer improved the individual. */
  readonly mate: number | null;
  readonly evaluations: number;
}

/** The contents of an `advance` message, with the patch to the gene counts applied. */
export interface GenerationInputs extends Pick<Step, 'generation' | 'phase' | 'progress' | 'stride' | 'geneCounts'> {
  readonly evaluationBudget: number;
  readonly pause: boolean;
}

/** Holds the method with its scratch memory, the matchmaker, and the inputs of the open generations. */
export class SolverContext {
  readonly spec: JobSpec;
  readonly method: Method;
  readonly matchmaker: Matchmaker;
  /** The inputs of the newest generation in this epoch. */
  inputs: GenerationInputs | null = null;
  /** Totals over all epochs: evaluations, and the method's elementary operations if it counts them. */
  readonly spent = { evaluations: 0, work: 0 };
  /** The phase of the latest step. */
  phase: Phase | undefined;
  /** The previous generation's inputs. Some solvers still need them when generations are pipelined. */
  private earlier: GenerationInputs | null = null;
  private firstGeneration = 0;
  private readonly shouldStop: () => boolean;
  private readonly acceptMigrant: MatingRules['acceptMigrant'];

  constructor(spec: JobSpec, shouldStop: () => boolean, rules: MatingRules = {}) {
    this.spec = spec;
    this.method = METHODS[spec.method].create(spec.instance, spec.table, spec.plan);
    this.matchmaker = new Matchmaker(spec.seed, spec.topology, spec.plan.actors, rules.chooseMates);
    this.acceptMigrant = rules.acceptMigrant;
    this.shouldStop = shouldStop;
  }

  /** Starts an epoch, in which no generation is open yet. */
  reset(generation: number): void {
    this.firstGeneration = generation;
    this.inputs = null;
    this.earlier = null;
  }

  inputsFor(generation: number): GenerationInputs | null {
    if (this.inputs?.generation === generation) return this.inputs;
    return this.earlier?.generation === generation && this.spec.pace === 'lockstep' ? this.earlier : null;
  }

  /** Applies an `advance` message. Returns false if it is out of sequence or does not fit this job. */
  follow({ generation, message }: Envelope<Advance>): boolean {
    const { inputs: before, spec } = this;
    const next = before ? before.generation + 1 : this.firstGeneration;
    // In lockstep the gene counts arrive as a patch to the previous ones, so no generation may be skipped.
    if (spec.pace === 'lockstep' ? generation !== next : generation < next) return false;
    const old = bytesOf(before?.geneCounts ?? emptyGeneCounts(this.method.geneCount));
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

  /** Computes an actor's next individual: a new one if it has none, or else the result of matching with the offers. */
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
    const answered = this.matchmaker.matesOf(step.actor, step.generation).filter((mate) => offers.has(mate));
    const senders = this.acceptedOf(answered, own, offers, step);
    const mates = senders.map((mate) => offers.get(mate) as Individual);
    const { kept, mate } = match(this.method, this.spec.plan.mutationRate, own, mates, step);
    return { individual: kept, mate: mate === null ? null : senders[mate] };
  }

  /** The senders whose offers pass the `acceptMigrant` rule. */
  private acceptedOf(
    senders: number[],
    own: Individual,
    offers: ReadonlyMap<number, Individual>,
    { actor, generation }: Step,
  ): number[] {
    const { acceptMigrant, method, spec } = this;
    if (!acceptMigrant) return senders;
    const random = drawFrom(new Random(spec.seed, actor, generation, ACCEPTANCE_STREAM));
    const ownLength = lengthOfCost(spec.instance, own.length);
    const migrants = senders.map((from) => {
      const { chromosome, length } = offers.get(from) as Individual;
      const differingEdges = (): number =>
        countEdgesMissingFrom(successorsIn(method.tourOf(own.chromosome)), method.tourOf(chromosome));
      return { from, length: lengthOfCost(spec.instance, length), differingEdges };
    });
    return migrants
      .filter((migrant) => acceptMigrant({ actor, generation, ownLength, migrant, migrants, random }))
      .map(({ from }) => from);
  }
}
