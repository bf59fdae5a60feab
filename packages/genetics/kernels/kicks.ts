import { Ints, ints } from './arrays';
import { randomBelow } from './imports';
import { FULL_DEPTH, LinKernighan } from './lin-kernighan';
import { Loop } from './loop';
import { NONE, SLOTS, Terrain } from './terrain';

const TRIES = 12;
/** The cuts lie within a random walk of this many candidate edges. */
const WALK = 16;

/** The mutation of `edges`: a double bridge among nearby nodes, then local search, taken back if the tour got longer. */
export class Kicker {
  /** The stops after which the loop is cut, in order. */
  private readonly cuts: Ints = ints(4);

  constructor(
    private readonly terrain: Terrain,
    private readonly loop: Loop,
    private readonly search: LinKernighan,
  ) {}

  kick(node: i32): void {
    const loop = this.loop;
    loop.origin = 0;
    loop.direction = 1;
    if (!this.chooseCuts(node)) return;
    loop.remember();
    if (this.bridge() + this.search.optimise(FULL_DEPTH) < 0) loop.undo();
  }

  private chooseCuts(start: i32): bool {
    const loop = this.loop;
    const cuts = this.cuts;
    let count = 0;
    for (let tries = 0; tries < TRIES && count < cuts.length; tries++) {
      const node = tries === 0 ? start : this.wander(start);
      const stop = loop.position[node];
      let place = 0;
      while (place < count && cuts[place] < stop) place++;
      if ((place < count && cuts[place] === stop) || loop.isLocked(node, this.after(stop))) continue;
      for (let index = count++; index > place; index--) cuts[index] = cuts[index - 1];
      cuts[place] = stop;
    }
    return count === cuts.length;
  }

  private wander(node: i32): i32 {
    for (let steps = WALK; steps > 0; steps--) {
      const next = this.terrain.near[node * SLOTS + randomBelow(SLOTS)];
      if (next !== NONE && this.loop.position[next] !== NONE) node = next;
    }
    return node;
  }

  /** Turns the pieces A B C D into A D C B, which reverses none of them. Returns the gain. */
  private bridge(): i64 {
    const loop = this.loop;
    const cuts = this.cuts;
    const search = this.search;
    const terrain = this.terrain;
    let gain: i64 = 0;
    for (let index = 0; index < 4; index++) {
      const node = loop.order[cuts[index]];
      gain += terrain.cost(node, this.after(cuts[index])) - terrain.cost(node, this.after(cuts[index ^ 2]));
      search.wake(node);
      search.wake(this.after(cuts[index]));
    }
    for (let index = 0; index < 3; index++) loop.reverse(cuts[index] + 1, cuts[index + 1]);
    loop.reverse(cuts[0] + 1, cuts[3]);
    return gain;
  }

  private after(stop: i32): i32 {
    return this.loop.order[stop + 1 === this.loop.size ? 0 : stop + 1];
  }
}
