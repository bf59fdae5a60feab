import { type Candidates, Costs, type Space } from '@twintour/geometry';

/** What every kernel of this method reads. */
export class Terrain {
  readonly size: number;
  readonly costs: Costs;
  /** As in `Candidates`. */
  readonly near: Int32Array;
  readonly nearCosts: Int32Array;
  /** As in `Space`. */
  readonly locks: Int32Array | null;
  /**
   * The kernels add to it what they did, in units of roughly a nanosecond. Minus zero makes V8 store it as a double from
   * the start. Outgrowing a small integer in mid-run would throw away every compiled kernel.
   * Blocks are rationed by it, so a change to what a crossover's kernels count changes the tours.
   */
  work = -0;

  constructor(space: Space, candidates: Candidates) {
    this.size = space.size;
    this.costs = new Costs(space);
    this.near = candidates.nodes;
    this.nearCosts = candidates.costs;
    this.locks = space.locks;
  }
}
