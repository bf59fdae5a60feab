// The interface between the actors and a genetic algorithm: its definition, its plan for a job, and its operators.
import type { Random } from '@twintour/core';
import type { Instance } from '@twintour/geometry';
import type { CostCoefficients } from './cost-coefficients.js';
import type { Chromosome, Individual } from './individual.js';

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

/** A way to encode tours and breed them. The actors know nothing else about a method. */
export interface MethodDefinition<Table = unknown, Tuning = unknown> {
  /** Why this method cannot search the instance, in a sentence for the user, or null. */
  unsupportedReason(instance: Instance): string | null;
  /** Set if a large problem is cut into regions, unless the user sets something about the population. */
  readonly solvesByRegions?: boolean;
  plan(instance: Instance, options: PlanOptions): Plan<Tuning>;
  /**
   * Builds, once, the plain data that the coordinator sends to every host. `given` is the user's initial tour.
   * Returns null if it gave up because of `shouldStop`.
   */
  prepare(instance: Instance, given: Int32Array | null, shouldStop: () => boolean): Table | null;
  create(instance: Instance, table: Table, plan: Plan<Tuning>): Method;
  /** How long its operations take in the simulator, which uses rough defaults for a method without them. */
  readonly costs?: CostCoefficients;
  /** Set if it cannot search repeated cities, so that a result counts them among those `inserted`. */
  readonly insertsRepeatedCities?: boolean;
  /**
   * The length calculations that its evaluations leave out, which `reproduce` reports. With `pricing`, `Method.work`
   * counts them: the alternatives that an operator prices in order to choose one.
   */
  readonly uncountedWork?: 'local-search' | 'pricing';
}

/** What the user asked for. Null leaves the choice to the method. */
export interface PlanOptions {
  readonly effort: Effort;
  readonly actors: number | null;
  readonly mutationRate: number | null;
  readonly maxEvaluations: number | null;
  /** The time limit multiplied by the number of threads. */
  readonly threadSeconds: number | null;
  /** Only a plan under a time limit may depend on it. */
  readonly threads: number;
}

export interface Plan<Tuning = unknown> {
  readonly actors: number;
  readonly mutationRate: number;
  readonly phases: readonly Phase[];
  /**
   * Set if a generation may start before the previous one has ended, so that a fast host need not wait for a slow one.
   * Its phase, progress and gene counts are then one generation old. It cannot respect a limit on evaluations.
   */
  readonly runsAhead?: boolean;
  /** The method's own parameters, as plain data. Checkpoints store them. */
  readonly tuning: Tuning;
}

/** A run of generations with the same rules. The coordinator moves to the next phase as soon as one of the three limits is met. */
export interface Phase {
  readonly name: string;
  /** Generations without a shorter best. In the last phase, generations without any change, and the run has stalled. */
  readonly stagnationLimit: number;
  readonly maxGenerations: number | null;
  /** The `Step.progress` at which the phase ends. */
  readonly maxProgress: number;
  /** Whether an actor may keep a mate's individual as its own. */
  readonly allowsTakeover: boolean;
  /** Set if mutation does the searching, so that an identical population does not mean that the search is over. */
  readonly outlastsTwins?: boolean;
}

/** What an operator may know of the generation that it runs in. */
export interface Step {
  readonly actor: number;
  readonly generation: number;
  readonly phase: Phase;
  /** From 0 to 1: how much is used of the tightest limit on time, evaluations or generations. 0 without a limit. */
  readonly progress: number;
  /** How far `progress` rose in the generation before, or 0 on a host that missed it. Use it only under a time limit. */
  readonly stride: number;
  /** How many individuals held each gene when the generation was started. A new count comes in a new array. */
  readonly geneCounts: Uint16Array;
  readonly random: Random;
  /** Counts one evaluation, or returns false when the actor may make no more. That of `generate` is already counted. */
  evaluate(): boolean;
  /** True when the job is over, and any valid individual will do. */
  shouldStop(): boolean;
}

/**
 * The operators. Each returns a valid, repaired individual, which depends on its arguments alone: a method may keep
 * scratch space and caches, but no memory that could make a result depend on which host computes it.
 */
export interface Method {
  /** Who is crossed: the two received individuals, or the actor's own with each of them. */
  readonly mating: 'received' | 'own';
  /** Set where a child is always fitter than its parent, so that mutating any other individual would be wasted. */
  readonly mutatesFittest?: boolean;
  /** The length of `Step.geneCounts`. */
  readonly geneCount: number;
  /** Elementary operations so far, where a method counts them. The simulator turns them into time. */
  readonly work?: number;

  generate(step: Step): Individual;
  /** Returns null when there is no child worth keeping. */
  cross(first: Individual, second: Individual, step: Step): Individual | null;
  mutate(individual: Individual, step: Step): Individual | null;

  /** Updates the gene counts for one individual that replaces another, or none. */
  countGenes(geneCounts: Uint16Array, before: Chromosome | null, after: Chromosome): void;
  /** The nodes in visiting order. */
  tourOf(chromosome: Chromosome): Int32Array;
  /** How many nodes of that tour had to be inserted, because the chromosome could not reach them. */
  insertedIn(chromosome: Chromosome): number;
}
