import { SLOTS, type Space } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Plan, Step } from '../method.js';
import { EdgeAssembly } from './edge-assembly.js';
import { tallyEdges } from './edge-counts.js';
import { EdgeMethod, type EdgeTable } from './edge-method.js';
import { GreedyTour } from './greedy-tour.js';
import { T } from './tuning.js';
import type { WorkingTour } from './working-tour.js';

const KICKS_PER_MUTATION = 10;
const NODES_PER_MUTATION = 100;

/** Many actors, each from a tour of its own, that converge by edge assembly crossover. It finds the best tours. */
export class Crowd extends EdgeMethod {
  readonly geneCount: number;
  private readonly greedy: GreedyTour;
  private readonly assembly: EdgeAssembly;

  constructor(space: Space, table: EdgeTable, plan: Plan) {
    super(space, table);
    this.geneCount = space.size * SLOTS;
    this.greedy = new GreedyTour(this.terrain);
    this.assembly = new EdgeAssembly(this.terrain, this.cycles, this.rewiring, this.subtours, plan.actors);
  }

  generate(step: Step): Individual {
    const nodes = step.actor === 0 && this.given ? this.given : this.greedy.build(step.random, T.noise);
    const tour = this.deskOf(step).tour.loadOrder(nodes);
    this.localSearch.descend(tour, 0, this.terrain.size, T.depth, step);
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
    this.assembly.takeBest(tour, Math.ceil(this.terrain.size / T.per), T.reach, step);
  }
}
