import { SLOTS } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Step } from '../method.js';
import type { Address } from './compiled.js';
import { tallyEdges } from './edge-counts.js';
import { EdgeMethod } from './edge-method.js';

/** A type, not an interface, so that it fits `Plan.tuning`. */
export type EaxTuning = {
  /** How many cycles a crossover takes. */
  readonly quota: number;
  /** 1 if the quota follows the clock. */
  readonly paced: number;
  /** What a crossover of the endgame may spend on blocks, as `Terrain.work` counts it. */
  readonly blockWork: number;
};

/** The chance that a first tour passes over a node's cheapest edge. */
const NOISE = 0.1;
/** Under a time limit, each of an actor's two crossovers takes about this many cycles a node over the whole run. */
const CYCLES_PER_NODE = 0.08;
/** Blocks are slow, and the rest of a limit is needed to become twins. */
export const BLOCKS_UNTIL = 0.9;
const KICKS_PER_MUTATION = 10;
const NODES_PER_MUTATION = 100;

/** Many actors, each from a tour of its own, that converge by edge assembly crossover. It finds the best tours. */
export class EaxGa extends EdgeMethod {
  readonly geneCount = this.size * SLOTS;
  private readonly tuning = this.plan.tuning as EaxTuning;
  /** The census that the kernels hold a copy of, and where. */
  private geneCounts: Uint16Array | null = null;
  private censusCopy: Address = 0;

  generate(step: Step): Individual {
    const tour = this.tours.begin(step.actor === 0 ? this.given : null, NOISE, step);
    // Deeper search makes better first tours, but crossover finds the same gains for less.
    this.descend(tour, 0, this.size, 'shallow', step);
    return this.tours.pack(step);
  }

  mutate(individual: Individual, step: Step): Individual {
    const count = Math.min(this.size, NODES_PER_MUTATION);
    const first = step.random.below(this.size - count + 1);
    this.kick(this.tours.unpack(individual, step), first, first + count, KICKS_PER_MUTATION / count, step);
    return this.tours.pack(step);
  }

  countGenes(geneCounts: Uint16Array, before: Chromosome | null, after: Chromosome): void {
    tallyEdges(this.size, geneCounts, before, after);
  }

  protected assemble(tour: Address, step: Step): void {
    const kernels = this.kernels.in(step);
    const quota = this.quotaIn(step);
    const length = kernels.lengthOf(tour);
    kernels.takeCycles(tour, quota, this.copyOf(step.geneCounts));
    if (step.phase.name === 'cross' || step.progress >= BLOCKS_UNTIL || kernels.lengthOf(tour) < length) return;
    kernels.takeBlocks(tour, quota, this.tuning.blockWork);
  }

  private copyOf(geneCounts: Uint16Array): Address {
    if (!this.geneCounts) this.censusCopy = this.kernels.copyOf(geneCounts);
    else if (geneCounts !== this.geneCounts) this.kernels.write(geneCounts, this.censusCopy);
    this.geneCounts = geneCounts;
    return this.censusCopy;
  }

  /** Taking cycles at a steady rate in time brings the crowd together at the same share of the limit on any machine. */
  private quotaIn({ generation, stride }: Step): number {
    const { quota, paced } = this.tuning;
    if (!paced || generation < 2 || stride === 0) return quota;
    return Math.ceil(CYCLES_PER_NODE * this.size * stride);
  }
}
