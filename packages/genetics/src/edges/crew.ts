import { Random, type Space } from '@twintour/geometry';
import type { Individual } from '../individual.js';
import type { Plan, Step } from '../method.js';
import { EdgeMethod, type EdgeTable } from './edge-method.js';
import { GreedyTour } from './greedy-tour.js';
import { FULL_DEPTH, SHALLOW_DEPTH } from './lin-kernighan.js';
import { RegionMerge } from './region-merge.js';
import type { WorkingTour } from './working-tour.js';

/** A type, not an interface, so that it fits `Plan.tuning`. */
export type CrewTuning = {
  /** How many nodes an actor works on in one generation. */
  readonly stretch: number;
  readonly kicksPerNode: number;
};

/**
 * A few actors that share one tour, for inputs too large or limits too short for a crowd. They move along the curve,
 * evenly spaced, each improving the stretch that it is at, and take each other's gains by crossover.
 */
export class Crew extends EdgeMethod {
  readonly geneCount = 0;
  private readonly merge: RegionMerge;
  private readonly plan: Plan;
  private start: Individual | null = null;

  constructor(space: Space, table: EdgeTable, plan: Plan) {
    super(space, table);
    this.plan = plan;
    this.merge = new RegionMerge(this.terrain, this.cycles, this.rewiring, this.subtours);
  }

  generate(step: Step): Individual {
    if (!this.start) {
      this.deskOf(step).tour.loadOrder(this.given ?? new GreedyTour(this.terrain).build(new Random(), 0));
      this.start = this.pack(step);
    }
    return this.start;
  }

  mutate(individual: Individual, step: Step): Individual | null {
    if (step.phase.adopts) return null;
    const { name } = step.phase;
    const { size } = this.terrain;
    const { stretch, kicksPerNode } = this.plan.tuning as CrewTuning;
    const tour = this.unpack(individual, step);
    const improve = (first: number, end: number): void => {
      if (name === 'kick') this.localSearch.kick(tour, first, end, kicksPerNode, step);
      else this.localSearch.descend(tour, first, end, name === 'tidy' ? SHALLOW_DEPTH : FULL_DEPTH, step);
    };
    const first = (Math.floor((step.actor * size) / this.plan.actors) + (step.generation - 1) * stretch) % size;
    improve(first, Math.min(first + stretch, size));
    if (first + stretch > size) improve(0, first + stretch - size);
    return this.pack(step);
  }

  tally(): void {
    // A crew keeps no census: it has no diversity to protect.
  }

  protected assemble(tour: WorkingTour, step: Step): void {
    this.merge.takeAll(tour, step);
  }
}
