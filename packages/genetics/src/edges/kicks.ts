import { NONE, type Random, SLOTS } from '@twintour/geometry';
import { FULL_DEPTH, type LinKernighan } from './lin-kernighan.js';
import type { Loop } from './loop.js';
import type { Terrain } from './terrain.js';

const TRIES = 12;
/** The cuts lie within a random walk of this many candidate edges. */
const WALK = 16;

/** The mutation of `edges`: a double bridge among nearby nodes, then local search, taken back if the tour got longer. */
export class Kicker {
  private readonly terrain: Terrain;
  private readonly loop: Loop;
  private readonly search: LinKernighan;
  /** The stops after which the loop is cut, in order. */
  private readonly cuts = new Int32Array(4);

  constructor(terrain: Terrain, loop: Loop, search: LinKernighan) {
    this.terrain = terrain;
    this.loop = loop;
    this.search = search;
  }

  kick(node: number, random: Random): void {
    const { loop } = this;
    loop.origin = 0;
    loop.direction = 1;
    if (!this.chooseCuts(node, random)) return;
    loop.remember();
    if (this.bridge() + this.search.optimise(FULL_DEPTH) < 0) loop.undo();
  }

  private chooseCuts(start: number, random: Random): boolean {
    const { loop, cuts } = this;
    let count = 0;
    for (let tries = 0; tries < TRIES && count < cuts.length; tries++) {
      const node = tries === 0 ? start : this.wander(start, random);
      const stop = loop.position[node];
      let place = 0;
      while (place < count && cuts[place] < stop) place++;
      if ((place < count && cuts[place] === stop) || loop.isLocked(node, this.after(stop))) continue;
      for (let index = count++; index > place; index--) cuts[index] = cuts[index - 1];
      cuts[place] = stop;
    }
    return count === cuts.length;
  }

  private wander(node: number, random: Random): number {
    for (let steps = WALK; steps > 0; steps--) {
      const next = this.terrain.near[node * SLOTS + random.below(SLOTS)];
      if (next !== NONE && this.loop.position[next] !== NONE) node = next;
    }
    return node;
  }

  /** Turns the pieces A B C D into A D C B, which reverses none of them. Returns the gain. */
  private bridge(): number {
    const { loop, cuts, search } = this;
    const { costs } = this.terrain;
    let gain = 0;
    for (let index = 0; index < 4; index++) {
      const node = loop.order[cuts[index]];
      gain += costs.between(node, this.after(cuts[index])) - costs.between(node, this.after(cuts[index ^ 2]));
      search.wake(node);
      search.wake(this.after(cuts[index]));
    }
    for (let index = 0; index < 3; index++) loop.reverse(cuts[index] + 1, cuts[index + 1]);
    loop.reverse(cuts[0] + 1, cuts[3]);
    return gain;
  }

  private after(stop: number): number {
    return this.loop.order[stop + 1 === this.loop.size ? 0 : stop + 1];
  }
}
