// The base of the edges method's two algorithms: the chromosome, the kernels, and each actor's decoded tour.
import type { Candidates, Instance } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Method, Plan, Step } from '../method.js';
import type { Address } from './compiled.js';
import { entropySteps } from './edge-counts.js';
import { Kernels } from './kernels.js';
import { TourCache } from './tour-cache.js';

export interface EdgeTable {
  readonly candidates: Candidates;
  /** The user's initial tour. */
  readonly given: Int32Array | null;
}

const MIN_WINDOW = 2000;

export abstract class EdgeMethod<Tuning> implements Method {
  readonly mating = 'own';
  readonly mutatesFittest = true;
  abstract readonly geneCount: number;
  protected readonly size: number;
  protected readonly plan: Plan<Tuning>;
  protected readonly given: Int32Array | null;
  protected readonly kernels: Kernels;
  protected readonly tours: TourCache;

  constructor(instance: Instance, { candidates, given }: EdgeTable, plan: Plan<Tuning>) {
    this.size = instance.size;
    this.plan = plan;
    this.given = given;
    this.kernels = new Kernels(instance, candidates, entropySteps(plan.actors));
    this.tours = new TourCache(this.kernels, instance.size);
  }

  get work(): number {
    return this.kernels.work;
  }

  abstract generate(step: Step): Individual;
  abstract mutate(individual: Individual, step: Step): Individual | null;
  abstract countGenes(geneCounts: Uint16Array, before: Chromosome | null, after: Chromosome): void;
  /** Applies some of the cycles between the tour and its mate. */
  protected abstract assemble(tour: Address, step: Step): void;

  cross(first: Individual, second: Individual, step: Step): Individual | null {
    if (first.fingerprint === second.fingerprint) return null;
    const { kernels, tours } = this;
    kernels.writeChromosome(first.chromosome, false);
    kernels.writeChromosome(second.chromosome, true);
    kernels.in(step).findAbCycles();
    const tour = tours.unpack(first, step);
    this.assemble(tour, step);
    return kernels.in(step).lengthOf(tour) < first.length ? tours.pack(step) : null;
  }

  tourOf(chromosome: Chromosome): Int32Array {
    return this.kernels.tourOf(chromosome);
  }

  insertedIn(): number {
    return 0;
  }

  protected descend(tour: Address, first: number, end: number, depth: 'shallow' | 'deep', step: Step): void {
    this.eachWindow(first, end, step, (from, to) => this.kernels.in(step).descend(tour, from, to, depth === 'deep'));
  }

  protected kick(tour: Address, first: number, end: number, kicksPerNode: number, step: Step): void {
    this.eachWindow(first, end, step, (from, to) =>
      this.kernels.in(step).kick(tour, from, to, Math.ceil(kicksPerNode * (to - from))),
    );
  }

  /** A reversal takes time in proportion to the window, and writing a window back in proportion to the tour. */
  private eachWindow(first: number, end: number, step: Step, improve: (from: number, to: number) => void): void {
    const windows = Math.ceil((end - first) / Math.max(MIN_WINDOW, 8 * Math.sqrt(this.size)));
    const border = (index: number): number => first + Math.floor(((end - first) * index) / windows);
    for (let index = 0; index < windows && !step.shouldStop(); index++) improve(border(index), border(index + 1));
  }
}
