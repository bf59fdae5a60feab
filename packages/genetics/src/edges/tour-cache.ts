import { type Chromosome, type Individual, individualOf } from '../individual.js';
import type { Step } from '../method.js';
import type { Address } from './compiled.js';
import type { Kernels } from './kernels.js';

interface Desk {
  readonly tour: Address;
  /** What the tour was when it was last packed or unpacked. */
  chromosome: Chromosome | null;
}

const BYTES_PER_NODE = 9;
/** Beyond this, actors share desks. It keeps the kernels' addresses under 2 GB at any size. */
const MAX_BYTES = 2 ** 30;

/** Each actor's unpacked tour. An actor nearly always goes on from its last result, which is then at hand. */
export class TourCache {
  private readonly kernels: Kernels;
  private readonly most: number;
  private readonly tours = new Map<number, Desk>();

  constructor(kernels: Kernels, size: number) {
    this.kernels = kernels;
    this.most = Math.floor(MAX_BYTES / (BYTES_PER_NODE * size));
  }

  /** The actor's tour, holding the individual. Whoever changes it must `pack` it. */
  unpack({ chromosome, length }: Individual, step: Step): Address {
    const desk = this.deskOf(step);
    if (desk.chromosome !== chromosome) {
      this.kernels.writeChromosome(chromosome, false);
      this.kernels.in(step).unpack(desk.tour, length);
      desk.chromosome = chromosome;
    }
    return desk.tour;
  }

  /** The actor's tour, holding the given nodes or else a greedy tour. It must be packed. */
  begin(given: Int32Array | null, noise: number, step: Step): Address {
    const { tour } = this.deskOf(step);
    if (given) this.kernels.writeNodes(given);
    else this.kernels.in(step).buildGreedy(noise);
    this.kernels.in(step).loadNodes(tour);
    return tour;
  }

  pack(step: Step): Individual {
    const desk = this.deskOf(step);
    const kernels = this.kernels.in(step);
    desk.chromosome = this.kernels.read(kernels.pack(desk.tour), kernels.packedBytes());
    return individualOf(desk.chromosome, kernels.lengthOf(desk.tour));
  }

  private deskOf(step: Step): Desk {
    const key = step.actor % this.most;
    let desk = this.tours.get(key);
    if (!desk) {
      desk = { tour: this.kernels.in(step).newTour(), chromosome: null };
      this.tours.set(key, desk);
    }
    return desk;
  }
}
