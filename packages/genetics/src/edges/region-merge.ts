import { NONE, SLOTS } from '@twintour/geometry';
import type { Step } from '../method.js';
import type { AbCycles } from './ab-cycles.js';
import type { Rewiring } from './rewiring.js';
import type { SubtourRepair } from './subtours.js';
import type { Terrain } from './terrain.js';
import type { WorkingTour } from './working-tour.js';

/** Nodes are grouped in blocks of 2^5 along the curve. */
const BLOCK_BITS = 5;

/**
 * The crossover for actors that started from one tour and improved it in different regions: it takes every region in
 * which the mate is ahead. The cycles of a region go together, since one alone would often split the tour.
 */
export class RegionMerge {
  private readonly terrain: Terrain;
  private readonly cycles: AbCycles;
  private readonly rewiring: Rewiring;
  private readonly subtours: SubtourRepair;
  /** A union-find forest over the blocks. */
  private readonly parents: Int32Array;

  constructor(terrain: Terrain, cycles: AbCycles, rewiring: Rewiring, subtours: SubtourRepair) {
    this.terrain = terrain;
    this.cycles = cycles;
    this.rewiring = rewiring;
    this.subtours = subtours;
    this.parents = new Int32Array((terrain.size >> BLOCK_BITS) + 1);
  }

  /** The cycles must be those between this tour and its mate. */
  takeAll(tour: WorkingTour, step: Step): void {
    const { gains } = this.cycles;
    const ahead = [...this.regions()].filter((region) => region.reduce((sum, cycle) => sum + gains[cycle], 0) > 0);
    if (ahead.length > 0) this.take(tour, ahead, step);
  }

  /** Applying a change costs by the size of the tour, so regions go together, and are halved only if they split it. */
  private take(tour: WorkingTour, regions: readonly number[][], step: Step): void {
    const { cycles, rewiring } = this;
    if (!step.evaluate()) return;
    rewiring.begin(tour);
    const fitting = regions.filter((region) => region.every((cycle) => cycles.fits(cycle, rewiring)));
    if (fitting.length === 0) return;
    for (const region of fitting) for (const cycle of region) cycles.apply(cycle, rewiring);
    rewiring.trace();
    if (rewiring.loops > 1 && fitting.length > 1) {
      this.take(tour, fitting.slice(0, fitting.length >> 1), step);
      this.take(tour, fitting.slice(fitting.length >> 1), step);
    } else if (this.subtours.repair()) rewiring.commit();
  }

  /** Cycles are in one region if they touch the same or neighbouring blocks. */
  private regions(): Iterable<number[]> {
    const { parents } = this;
    const { near } = this.terrain;
    const { count, starts, nodes } = this.cycles;
    for (let block = 0; block < parents.length; block++) parents[block] = block;
    for (let cycle = 0; cycle < count; cycle++) {
      const root = this.rootOf(nodes[starts[cycle]]);
      for (let place = starts[cycle]; place < starts[cycle + 1]; place++) {
        const node = nodes[place];
        parents[this.rootOf(node)] = root;
        for (let slot = node * SLOTS; slot < (node + 1) * SLOTS && near[slot] !== NONE; slot++) {
          parents[this.rootOf(near[slot])] = root;
        }
      }
    }
    const regions = new Map<number, number[]>();
    for (let cycle = 0; cycle < count; cycle++) {
      const root = this.rootOf(nodes[starts[cycle]]);
      if (!regions.has(root)) regions.set(root, []);
      regions.get(root)?.push(cycle);
    }
    return regions.values();
  }

  private rootOf(node: number): number {
    const { parents } = this;
    let block = node >> BLOCK_BITS;
    for (; parents[block] !== block; block = parents[block]) parents[block] = parents[parents[block]];
    return block;
  }
}
