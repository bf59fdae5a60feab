// Merges a mate's local improvements into a tour, for actors that share one tour and improve different parts of it.
import { AbCycles } from './ab-cycles';
import { Ints, ints } from './arrays';
import { evaluate } from './imports';
import { Instance, NONE, SLOTS } from './instance';
import { SubtourRepair } from './subtour-repair';
import { TentativeMove } from './tentative-move';
import { WorkingTour } from './working-tour';

/** Nodes are grouped in blocks of 2^5 along the curve. */
const BLOCK_BITS = 5;

/**
 * The crossover for actors that started from one tour and improved it in different areas: it takes every area in
 * which the mate is ahead. The cycles of an area go together, since one alone would often split the tour.
 */
export class ImprovementMerge {
  /** A union-find forest over the blocks. */
  private readonly parents: Ints;
  /** An area is a list of cycles: its first stands in `areas`, and each names the next, or NONE. */
  private readonly areas: Ints;
  private readonly nextCycle: Ints;
  /** For the root of an area's blocks, its last cycle so far. */
  private readonly lastCycle: Ints;

  constructor(
    private readonly instance: Instance,
    private readonly cycles: AbCycles,
    private readonly move: TentativeMove,
    private readonly subtours: SubtourRepair,
  ) {
    const blocks = (instance.size >> BLOCK_BITS) + 1;
    this.parents = ints(blocks);
    this.areas = ints(blocks);
    this.nextCycle = ints(instance.size);
    this.lastCycle = ints(blocks);
  }

  /** The cycles must be those between this tour and its mate. */
  takeAll(tour: WorkingTour): void {
    const areas = this.areas;
    this.uniteBlocks();
    let ahead = 0;
    for (let index = 0, count = this.listAreas(); index < count; index++) {
      if (this.gainOf(areas[index]) > 0) areas[ahead++] = areas[index];
    }
    if (ahead > 0) this.take(tour, 0, ahead);
  }

  /** Applying a change costs by the size of the tour, so areas go together, and are halved only if they split it. */
  private take(tour: WorkingTour, first: i32, end: i32): void {
    const areas = this.areas;
    const move = this.move;
    if (!evaluate()) return;
    move.begin(tour);
    let fitting = 0;
    for (let index = first; index < end; index++) {
      if (!this.fits(areas[index], tour)) continue;
      for (let cycle = areas[index]; cycle !== NONE; cycle = this.nextCycle[cycle]) this.cycles.apply(cycle, move);
      areas[first + fitting++] = areas[index];
    }
    if (fitting === 0) return;
    move.trace();
    if (move.subtourCount > 1 && fitting > 1) {
      this.take(tour, first, first + (fitting >> 1));
      this.take(tour, first + (fitting >> 1), first + fitting);
    } else if (this.subtours.repair()) move.commit();
  }

  private gainOf(area: i32): i64 {
    let gain: i64 = 0;
    for (let cycle = area; cycle !== NONE; cycle = this.nextCycle[cycle]) gain += this.cycles.gains[cycle];
    return gain;
  }

  private fits(area: i32, tour: WorkingTour): bool {
    let cycle = area;
    while (cycle !== NONE && this.cycles.fits(cycle, tour)) cycle = this.nextCycle[cycle];
    return cycle === NONE;
  }

  /** Cycles are in one area if they touch the same or neighbouring blocks. */
  private uniteBlocks(): void {
    const parents = this.parents;
    const near = this.instance.near;
    const cycles = this.cycles;
    for (let block = 0; block < parents.length; block++) parents[block] = block;
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      const root = this.rootOf(cycles.nodes[cycles.starts[cycle]]);
      for (let place = cycles.starts[cycle]; place < cycles.starts[cycle + 1]; place++) {
        const node = cycles.nodes[place];
        parents[this.rootOf(node)] = root;
        for (let slot = node * SLOTS; slot < (node + 1) * SLOTS && near[slot] !== NONE; slot++) {
          parents[this.rootOf(near[slot])] = root;
        }
      }
    }
  }

  /** Returns how many there are. */
  private listAreas(): i32 {
    const cycles = this.cycles;
    const lastCycle = this.lastCycle.fill(NONE);
    let count = 0;
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      const root = this.rootOf(cycles.nodes[cycles.starts[cycle]]);
      if (lastCycle[root] === NONE) this.areas[count++] = cycle;
      else this.nextCycle[lastCycle[root]] = cycle;
      lastCycle[root] = cycle;
      this.nextCycle[cycle] = NONE;
    }
    return count;
  }

  private rootOf(node: i32): i32 {
    const parents = this.parents;
    let block = node >> BLOCK_BITS;
    for (; parents[block] !== block; block = parents[block]) parents[block] = parents[parents[block]];
    return block;
  }
}
