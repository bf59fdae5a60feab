import type { Candidates, Space } from '@twintour/geometry';
import type { Chromosome, Individual } from '../individual.js';
import type { Method, Step } from '../method.js';
import { AbCycles } from './ab-cycles.js';
import { EdgeReader } from './edge-code.js';
import { LocalSearch } from './local-search.js';
import { Rewiring } from './rewiring.js';
import { SubtourRepair } from './subtours.js';
import { Terrain } from './terrain.js';
import { WorkingTour } from './working-tour.js';

export interface EdgeTable {
  readonly candidates: Candidates;
  /** The user's initial tour. */
  readonly given: Int32Array | null;
}

/** What the two ways of breeding edges share: the chromosome, the kernels, and each actor's unpacked tour. */
export abstract class EdgeMethod implements Method {
  readonly mating = 'own';
  readonly mutatesFittest = true;
  abstract readonly geneCount: number;
  protected readonly terrain: Terrain;
  protected readonly given: Int32Array | null;
  protected readonly rewiring: Rewiring;
  protected readonly cycles: AbCycles;
  protected readonly subtours: SubtourRepair;
  protected readonly localSearch: LocalSearch;
  /** An actor nearly always goes on from its last result, which then need not be unpacked again. */
  private readonly unpacked = new Map<number, { tour: WorkingTour; chromosome: Chromosome | null }>();

  constructor(space: Space, { candidates, given }: EdgeTable) {
    this.terrain = new Terrain(space, candidates);
    this.given = given;
    this.rewiring = new Rewiring(this.terrain);
    this.cycles = new AbCycles(this.terrain);
    this.subtours = new SubtourRepair(this.terrain, this.rewiring);
    this.localSearch = new LocalSearch(this.terrain, this.rewiring);
  }

  get work(): number {
    return this.terrain.work;
  }

  abstract generate(step: Step): Individual;
  abstract mutate(individual: Individual, step: Step): Individual | null;
  abstract tally(census: Uint16Array, before: Chromosome | null, after: Chromosome): void;
  /** Applies some of the cycles between the tour and its mate. */
  protected abstract assemble(tour: WorkingTour, step: Step): void;

  cross(first: Individual, second: Individual, step: Step): Individual | null {
    if (first.fingerprint === second.fingerprint) return null;
    this.cycles.split(first.chromosome, second.chromosome, step.random);
    const tour = this.unpack(first, step);
    this.assemble(tour, step);
    return tour.length < first.length ? this.pack(step) : null;
  }

  tourOf(chromosome: Chromosome): Int32Array {
    const order = new Int32Array(this.terrain.size);
    new EdgeReader(this.terrain, chromosome).walk(order);
    return order;
  }

  insertedIn(): number {
    return 0;
  }

  /** The actor's working tour, holding the individual. Whoever changes it must `pack` it. */
  protected unpack(individual: Individual, step: Step): WorkingTour {
    const desk = this.deskOf(step);
    if (desk.chromosome !== individual.chromosome) desk.tour.loadIndividual(individual);
    desk.chromosome = individual.chromosome;
    return desk.tour;
  }

  protected pack(step: Step): Individual {
    const desk = this.deskOf(step);
    const individual = desk.tour.toIndividual();
    desk.chromosome = individual.chromosome;
    return individual;
  }

  protected deskOf({ actor }: Step): { tour: WorkingTour; chromosome: Chromosome | null } {
    let desk = this.unpacked.get(actor);
    if (!desk) {
      desk = { tour: new WorkingTour(this.terrain), chromosome: null };
      this.unpacked.set(actor, desk);
    }
    return desk;
  }
}
