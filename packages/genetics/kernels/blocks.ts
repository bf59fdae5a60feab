// EAX with blocks of several AB-cycles, which is used once single cycles stop improving the population.
import { AbCycles } from './ab-cycles';
import { evaluate, randomBelow } from './imports';
import { Instance, NONE } from './instance';
import { SubtourRepair } from './subtour-repair';
import { TentativeMove } from './tentative-move';
import { WorkingTour } from './working-tour';

const MAX_CYCLES = 8;
/** What joining a subtour to the rest typically costs, as a share of the mean edge. */
const LOOP_COST = 0.3;

/**
 * A cycle that gains but splits the tour is often one part of a larger change in the mate, so
 * a block grows from it by the mate's cycles that repair the split best, until the block is a shorter tour.
 */
export class BlockAssembly {
  private readonly block: i32[] = [];
  private readonly bridges: i32[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly cycles: AbCycles,
    private readonly move: TentativeMove,
    private readonly subtours: SubtourRepair,
  ) {}

  /**
   * The cycles must be those between this tour and its mate. Blocks differ widely in cost, so they are rationed by
   * `work` and not by number: a generation lasts as long as its slowest host.
   */
  take(tour: WorkingTour, quota: i32, work: i64): void {
    const cycles = this.cycles;
    const move = this.move;
    const instance = this.instance;
    const offset = randomBelow(cycles.count);
    const enough = instance.work + work;
    for (let index = 0; index < cycles.count && quota > 0 && instance.work < enough; index++) {
      const centre = (index + offset) % cycles.count;
      move.begin(tour);
      if (cycles.gains[centre] <= 0 || !cycles.fits(centre, tour)) continue;
      if (!evaluate()) return;
      if (!this.grow(tour, centre)) continue;
      move.commit();
      quota--;
    }
  }

  /** Returns whether the move now holds a shorter tour. */
  private grow(tour: WorkingTour, centre: i32): bool {
    const block = this.block;
    const move = this.move;
    block.length = 0;
    for (let cycle = centre; cycle !== NONE; cycle = this.bestBridge(tour)) {
      block.push(cycle);
      this.tryBlock(tour);
      if (move.subtourCount === 1) return move.gain > 0;
      this.findBridges(tour);
      if (move.gain > 0 && this.subtours.repair()) return true;
      if (block.length === MAX_CYCLES) break;
    }
    return false;
  }

  private tryBlock(tour: WorkingTour): void {
    this.move.begin(tour);
    for (let index = 0; index < this.block.length; index++) this.cycles.apply(this.block[index], this.move);
    this.move.trace();
  }

  /** The cycles with nodes both in the smallest subtour and out of it. */
  private findBridges(tour: WorkingTour): void {
    const position = tour.position;
    const cycles = this.cycles;
    const move = this.move;
    const bridges = this.bridges;
    const count = cycles.count;
    const starts = cycles.starts;
    const nodes = cycles.nodes;
    const inside = move.inside;
    move.markSmallest(1);
    bridges.length = 0;
    for (let cycle = 0; cycle < count; cycle++) {
      const side = inside[position[nodes[starts[cycle]]]];
      let place = starts[cycle] + 1;
      while (place < starts[cycle + 1] && inside[position[nodes[place]]] === side) place++;
      if (place < starts[cycle + 1] && !this.block.includes(cycle) && cycles.fits(cycle, tour)) bridges.push(cycle);
    }
    move.markSmallest(0);
    this.instance.work += 3 * starts[count];
  }

  /** The bridge that leaves the most gain, when each subtour that is left is charged a typical repair. */
  private bestBridge(tour: WorkingTour): i32 {
    const block = this.block;
    const move = this.move;
    const subtourCost = (LOOP_COST * abs(f64(tour.length))) / tour.size;
    let best = NONE;
    let bestValue = -Infinity;
    for (let index = 0; index < this.bridges.length; index++) {
      const bridge = this.bridges[index];
      block.push(bridge);
      this.tryBlock(tour);
      block.pop();
      if (move.subtourCount === 1 && move.gain > 0) return bridge;
      const value = f64(move.gain) - subtourCost * move.subtourCount;
      if (move.subtourCount === 1 || value <= bestValue) continue;
      best = bridge;
      bestValue = value;
    }
    return best;
  }
}
