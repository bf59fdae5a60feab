// Iterated local search (ILS) by a few actors that share one tour, for budgets too small for an EAX population.
import type { Individual } from '../individual.js';
import type { Step } from '../method.js';
import type { Address } from './compiled.js';
import { EdgeMethod } from './edge-method.js';

export interface IlsTuning {
  /** How many nodes an actor works on in one generation. */
  readonly stretch: number;
  readonly kicksPerNode: number;
}

/**
 * The actors move along the Hilbert curve,
 * evenly spaced, each improving the stretch that it is at, and take each other's gains by crossover.
 */
export class PartitionedIls extends EdgeMethod<IlsTuning> {
  readonly geneCount = 0;
  private start: Individual | null = null;

  generate(step: Step): Individual {
    if (!this.start) {
      this.tours.begin(this.given, 0, step);
      this.start = this.tours.pack(step);
    }
    return this.start;
  }

  mutate(individual: Individual, step: Step): Individual | null {
    if (step.phase.allowsTakeover) return null;
    const { name } = step.phase;
    const { size } = this;
    const { stretch, kicksPerNode } = this.plan.tuning;
    const tour = this.tours.unpack(individual, step);
    const improve = (first: number, end: number): void => {
      if (name === 'kick') this.kick(tour, first, end, kicksPerNode, step);
      else this.descend(tour, first, end, name === 'tidy' ? 'shallow' : 'deep', step);
    };
    const first = (Math.floor((step.actor * size) / this.plan.actors) + (step.generation - 1) * stretch) % size;
    improve(first, Math.min(first + stretch, size));
    if (first + stretch > size) improve(0, first + stretch - size);
    return this.tours.pack(step);
  }

  countGenes(): void {
    // Actors that share one tour have no diversity to protect.
  }

  protected assemble(tour: Address, step: Step): void {
    this.kernels.in(step).takeImprovements(tour);
  }
}
