import { NONE } from '@twintour/geometry';
import type { Step } from '../method.js';
import type { AbCycles } from './ab-cycles.js';
import type { Rewiring } from './rewiring.js';
import type { SubtourRepair } from './subtours.js';
import type { Terrain } from './terrain.js';
import type { WorkingTour } from './working-tour.js';

const MOST_CYCLES = 8;
/** What joining a loop to the rest typically costs, as a share of the mean edge. */
const LOOP_COST = 0.3;

/**
 * The endgame's crossover. A cycle that gains but splits the tour is often one part of a larger change in the mate, so
 * a block grows from it by the mate's cycles that mend the split best, until the block is a shorter tour.
 */
export class BlockAssembly {
  private readonly terrain: Terrain;
  private readonly cycles: AbCycles;
  private readonly rewiring: Rewiring;
  private readonly subtours: SubtourRepair;
  private readonly block: number[] = [];
  private readonly bridges: number[] = [];

  constructor(terrain: Terrain, cycles: AbCycles, rewiring: Rewiring, subtours: SubtourRepair) {
    this.terrain = terrain;
    this.cycles = cycles;
    this.rewiring = rewiring;
    this.subtours = subtours;
  }

  /**
   * The cycles must be those between this tour and its mate. Blocks differ widely in cost, so they are rationed by
   * `work` and not by number: a generation lasts as long as its slowest host.
   */
  take(tour: WorkingTour, quota: number, work: number, step: Step): void {
    const { cycles, rewiring, terrain } = this;
    const offset = step.random.below(cycles.count);
    const enough = terrain.work + work;
    for (let index = 0; index < cycles.count && quota > 0 && terrain.work < enough; index++) {
      const centre = (index + offset) % cycles.count;
      rewiring.begin(tour);
      if (cycles.gains[centre] <= 0 || !cycles.fits(centre, rewiring)) continue;
      if (!step.evaluate()) return;
      if (!this.grow(tour, centre)) continue;
      rewiring.commit();
      quota--;
    }
  }

  /** Returns whether the rewiring now holds a shorter tour. */
  private grow(tour: WorkingTour, centre: number): boolean {
    const { block, rewiring } = this;
    block.length = 0;
    for (let cycle = centre; cycle !== NONE; cycle = this.bestBridge(tour)) {
      block.push(cycle);
      this.tryBlock(tour);
      if (rewiring.loops === 1) return rewiring.gain > 0;
      this.findBridges(tour);
      if (rewiring.gain > 0 && this.subtours.repair()) return true;
      if (block.length === MOST_CYCLES) break;
    }
    return false;
  }

  private tryBlock(tour: WorkingTour): void {
    this.rewiring.begin(tour);
    for (const cycle of this.block) this.cycles.apply(cycle, this.rewiring);
    this.rewiring.trace();
  }

  /** The cycles with nodes both in the smallest loop and out of it. */
  private findBridges({ position }: WorkingTour): void {
    const { cycles, rewiring, bridges } = this;
    const { count, starts, nodes } = cycles;
    const { inside } = rewiring;
    rewiring.markSmallest(1);
    bridges.length = 0;
    for (let cycle = 0; cycle < count; cycle++) {
      const side = inside[position[nodes[starts[cycle]]]];
      let place = starts[cycle] + 1;
      while (place < starts[cycle + 1] && inside[position[nodes[place]]] === side) place++;
      if (place < starts[cycle + 1] && !this.block.includes(cycle) && cycles.fits(cycle, rewiring)) bridges.push(cycle);
    }
    rewiring.markSmallest(0);
    this.terrain.work += 3 * starts[count];
  }

  /** The bridge that leaves the most gain, when each loop that is left is charged a typical repair. */
  private bestBridge(tour: WorkingTour): number {
    const { block, rewiring } = this;
    const loopCost = (LOOP_COST * Math.abs(tour.length)) / tour.order.length;
    let best = NONE;
    let bestValue = -Infinity;
    for (const bridge of this.bridges) {
      block.push(bridge);
      this.tryBlock(tour);
      block.pop();
      if (rewiring.loops === 1 && rewiring.gain > 0) return bridge;
      const value = rewiring.gain - loopCost * rewiring.loops;
      if (rewiring.loops === 1 || value <= bestValue) continue;
      best = bridge;
      bestValue = value;
    }
    return best;
  }
}
