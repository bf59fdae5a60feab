import { SLOTS, type Space } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Plan, Step } from '../method.js';
import { BlockAssembly } from './blocks.js';
import { EdgeAssembly } from './edge-assembly.js';
import { tallyEdges } from './edge-counts.js';
import { EdgeMethod, type EdgeTable } from './edge-method.js';
import { GreedyTour } from './greedy-tour.js';
import { SHALLOW_DEPTH } from './lin-kernighan.js';
import type { WorkingTour } from './working-tour.js';

/** A type, not an interface, so that it fits `Plan.tuning`. */
export type CrowdTuning = {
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
export class Crowd extends EdgeMethod {
  readonly geneCount: number;
  private readonly tuning: CrowdTuning;
  private readonly greedy: GreedyTour;
  private readonly assembly: EdgeAssembly;
  private readonly blocks: BlockAssembly;

  constructor(space: Space, table: EdgeTable, plan: Plan) {
    super(space, table);
    this.geneCount = space.size * SLOTS;
    this.tuning = plan.tuning as CrowdTuning;
    this.greedy = new GreedyTour(this.terrain);
    this.assembly = new EdgeAssembly(this.terrain, this.cycles, this.rewiring, this.subtours, plan.actors);
    this.blocks = new BlockAssembly(this.terrain, this.cycles, this.rewiring, this.subtours);
  }

  generate(step: Step): Individual {
    const nodes = step.actor === 0 && this.given ? this.given : this.greedy.build(step.random, NOISE);
    const tour = this.deskOf(step).tour.loadOrder(nodes);
    // Deeper search makes better first tours, but crossover finds the same gains for less.
    this.localSearch.descend(tour, 0, this.terrain.size, SHALLOW_DEPTH, step);
    return this.pack(step);
  }

  mutate(individual: Individual, step: Step): Individual {
    const count = Math.min(this.terrain.size, NODES_PER_MUTATION);
    const first = step.random.below(this.terrain.size - count + 1);
    this.localSearch.kick(this.unpack(individual, step), first, first + count, KICKS_PER_MUTATION / count, step);
    return this.pack(step);
  }

  tally(census: Uint16Array, before: Chromosome | null, after: Chromosome): void {
    tallyEdges(this.terrain.size, census, before, after);
  }

  protected assemble(tour: WorkingTour, step: Step): void {
    const quota = this.quotaIn(step);
    const { length } = tour;
    this.assembly.takeBest(tour, quota, step);
    if (step.phase.name === 'cross' || step.progress >= BLOCKS_UNTIL || tour.length < length) return;
    this.blocks.take(tour, quota, this.tuning.blockWork, step);
  }

  /** Taking cycles at a steady rate in time brings the crowd together at the same share of the limit on any machine. */
  private quotaIn({ generation, stride }: Step): number {
    const { quota, paced } = this.tuning;
    if (!paced || generation < 2 || stride === 0) return quota;
    return Math.ceil(CYCLES_PER_NODE * this.terrain.size * stride);
  }
}
