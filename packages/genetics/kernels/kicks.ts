// The perturbation of chained Lin-Kernighan: a local double-bridge move, followed by local search.

import { ArrayTour } from './array-tour';
import { Ints, ints } from './arrays';
import { randomBelow } from './imports';
import { Instance, NONE, SLOTS } from './instance';
import { FULL_DEPTH, LinKernighan } from './lin-kernighan';

const TRIES = 12;
/** The cuts lie within a random walk of this many candidate edges. */
const WALK = 16;

/** The mutation of `edges`: a double bridge among nearby nodes, then local search, undone if the tour got longer. */
export class Kicker {
  /** The positions after which the array tour is cut, in order. */
  private readonly cuts: Ints = ints(4);

  constructor(
    private readonly instance: Instance,
    private readonly arrayTour: ArrayTour,
    private readonly search: LinKernighan,
  ) {}

  kick(node: i32): void {
    const arrayTour = this.arrayTour;
    arrayTour.origin = 0;
    arrayTour.direction = 1;
    if (!this.chooseCuts(node)) return;
    arrayTour.remember();
    if (this.bridge() + this.search.optimise(FULL_DEPTH) < 0) arrayTour.undo();
  }

  private chooseCuts(start: i32): bool {
    const arrayTour = this.arrayTour;
    const cuts = this.cuts;
    let count = 0;
    for (let tries = 0; tries < TRIES && count < cuts.length; tries++) {
      const node = tries === 0 ? start : this.wander(start);
      const stop = arrayTour.position[node];
      let place = 0;
      while (place < count && cuts[place] < stop) place++;
      if ((place < count && cuts[place] === stop) || arrayTour.isFixed(node, this.after(stop))) continue;
      for (let index = count++; index > place; index--) cuts[index] = cuts[index - 1];
      cuts[place] = stop;
    }
    return count === cuts.length;
  }

  private wander(node: i32): i32 {
    for (let steps = WALK; steps > 0; steps--) {
      const next = this.instance.near[node * SLOTS + randomBelow(SLOTS)];
      if (next !== NONE && this.arrayTour.position[next] !== NONE) node = next;
    }
    return node;
  }

  /** Turns the pieces A B C D into A D C B, which reverses none of them. Returns the gain. */
  private bridge(): i64 {
    const arrayTour = this.arrayTour;
    const cuts = this.cuts;
    const search = this.search;
    const instance = this.instance;
    let gain: i64 = 0;
    for (let index = 0; index < 4; index++) {
      const node = arrayTour.order[cuts[index]];
      gain += instance.cost(node, this.after(cuts[index])) - instance.cost(node, this.after(cuts[index ^ 2]));
      search.wake(node);
      search.wake(this.after(cuts[index]));
    }
    for (let index = 0; index < 3; index++) arrayTour.reverse(cuts[index] + 1, cuts[index + 1]);
    arrayTour.reverse(cuts[0] + 1, cuts[3]);
    return gain;
  }

  private after(stop: i32): i32 {
    return this.arrayTour.order[stop + 1 === this.arrayTour.size ? 0 : stop + 1];
  }
}
