// Caches each actor's decoded tour, because an actor nearly always continues from its last result.
import { type Chromosome, type Individual, individualOf } from '../individual.js';
import type { Step } from '../method.js';
import type { Address } from './compiled.js';
import type { Kernels } from './kernels.js';

interface Entry {
  readonly tour: Address;
  /** What the tour was when it was last packed or unpacked. */
  chromosome: Chromosome | null;
}

const BYTES_PER_NODE = 9;
/** Beyond this, actors share entries. It keeps the kernels' addresses under 2 GB at any size. */
const MAX_BYTES = 2 ** 30;

export class TourCache {
  private readonly kernels: Kernels;
  private readonly capacity: number;
  private readonly tours = new Map<number, Entry>();

  constructor(kernels: Kernels, size: number) {
    this.kernels = kernels;
    this.capacity = Math.floor(MAX_BYTES / (BYTES_PER_NODE * size));
  }

  /** The actor's tour, holding the individual. A caller that changes it must `pack` it. */
  unpack({ chromosome, length }: Individual, step: Step): Address {
    const entry = this.entryOf(step);
    if (entry.chromosome !== chromosome) {
      this.kernels.writeChromosome(chromosome, false);
      this.kernels.in(step).unpack(entry.tour, length);
      entry.chromosome = chromosome;
    }
    return entry.tour;
  }

  /** The actor's tour, holding the given nodes or else a greedy tour. It must be packed. */
  begin(given: Int32Array | null, noise: number, step: Step): Address {
    const { tour } = this.entryOf(step);
    if (given) this.kernels.writeNodes(given);
    else this.kernels.in(step).buildGreedy(noise);
    this.kernels.in(step).loadNodes(tour);
    return tour;
  }

  pack(step: Step): Individual {
    const entry = this.entryOf(step);
    const kernels = this.kernels.in(step);
    entry.chromosome = this.kernels.read(kernels.pack(entry.tour), kernels.packedBytes());
    return individualOf(entry.chromosome, kernels.lengthOf(entry.tour));
  }

  private entryOf(step: Step): Entry {
    const key = step.actor % this.capacity;
    let entry = this.tours.get(key);
    if (!entry) {
      entry = { tour: this.kernels.in(step).newTour(), chromosome: null };
      this.tours.set(key, entry);
    }
    return entry;
  }
}
