// The genetic algorithm of the edges method: many actors, each with its own first tour, converge by edge assembly
// crossover (EAX). It finds the best tours.
import { type Instance, SLOTS } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Plan, Step } from '../method.js';
import type { Address } from './compiled.js';
import { countEdges } from './edge-counts.js';
import { EdgeMethod, type EdgeTable } from './edge-method.js';

export interface EaxTuning {
  /** How many cycles a crossover takes. */
  readonly quota: number;
  /** 1 if the quota follows the clock. */
  readonly paced: number;
  /** What a crossover in the blocks phase may spend on blocks, as `Instance.work` counts it. */
  readonly blockWork: number;
}

/** The chance that a first tour skips a node's cheapest edge. */
const NOISE = 0.1;
/** Under a time limit, each of an actor's two crossovers takes about this many cycles a node over the whole run. */
const CYCLES_PER_NODE = 0.08;
/** Blocks are slow, and the rest of a limit is needed to become twins. */
export const BLOCKS_UNTIL = 0.9;
const KICKS_PER_MUTATION = 10;
const NODES_PER_MUTATION = 100;

/** Makes the first actor's tour if the user gave none. Null gives it a greedy tour, like the other actors. */
type SeedTour = (step: Step) => Int32Array | null;

export class EaxGa extends EdgeMethod<EaxTuning> {
  readonly geneCount = this.size * SLOTS;
  private readonly seedTour: SeedTour;
  /** The gene counts that were last copied into the kernels' memory, and the address of the copy. */
  private geneCounts: Uint16Array | null = null;
  private geneCountsAddress: Address = 0;

  constructor(instance: Instance, table: EdgeTable, plan: Plan<EaxTuning>, seedTour: SeedTour = () => null) {
    super(instance, table, plan);
    this.seedTour = seedTour;
  }

  generate(step: Step): Individual {
    const start = step.actor === 0 ? (this.given ?? this.seedTour(step)) : null;
    const tour = this.tours.begin(start, NOISE, step);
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
    countEdges(this.size, geneCounts, before, after);
  }

  protected assemble(tour: Address, step: Step): void {
    const kernels = this.kernels.in(step);
    const quota = this.quotaIn(step);
    const length = kernels.lengthOf(tour);
    kernels.takeCycles(tour, quota, this.copyOf(step.geneCounts));
    if (step.phase.name === 'cross' || step.progress >= BLOCKS_UNTIL || kernels.lengthOf(tour) < length) return;
    kernels.takeBlocks(tour, quota, this.plan.tuning.blockWork);
  }

  private copyOf(geneCounts: Uint16Array): Address {
    if (!this.geneCounts) this.geneCountsAddress = this.kernels.copyOf(geneCounts);
    else if (geneCounts !== this.geneCounts) this.kernels.write(geneCounts, this.geneCountsAddress);
    this.geneCounts = geneCounts;
    return this.geneCountsAddress;
  }

  /** Taking cycles at a steady rate in time makes the population converge at the same share of the limit on any machine. */
  private quotaIn({ generation, stride }: Step): number {
    const { quota, paced } = this.plan.tuning;
    if (!paced || generation < 2 || stride === 0) return quota;
    return Math.ceil(CYCLES_PER_NODE * this.size * stride);
  }
}
