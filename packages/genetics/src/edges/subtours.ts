import { FORBIDDEN, isLocked, NONE, SLOTS } from '@twintour/geometry';
import type { Rewiring } from './rewiring.js';
import type { Terrain } from './terrain.js';
import { T } from './tuning.js';

/** The repair of `edges`: joins the loops of a change into one tour, smallest first, by the cheapest 2-exchange. */
export class SubtourRepair {
  private readonly terrain: Terrain;
  private readonly rewiring: Rewiring;
  /** 1 for the stops of the loop that is being joined. */
  private readonly inside: Uint8Array;
  /** The cheapest exchange so far joins these two ports, and the two that they were joined to. */
  private bestCost = 0;
  private bestInner = 0;
  private bestOuter = 0;

  constructor(terrain: Terrain, rewiring: Rewiring) {
    this.terrain = terrain;
    this.rewiring = rewiring;
    this.inside = new Uint8Array(terrain.size);
  }

  /**
   * Returns false as soon as the change has no gain left above `floor`. In a loop, only `reach` stops from each end of
   * a segment are searched.
   */
  repair(floor: number, reach: number): boolean {
    const { rewiring } = this;
    for (rewiring.trace(); rewiring.loops > 1; rewiring.trace()) {
      if (rewiring.loops > T.maxLoops && reach < 1e6) return false;
      this.bestCost = Math.min(rewiring.gain - floor, FORBIDDEN);
      this.bestInner = NONE;
      this.markSmallest(1);
      this.searchSmallest(reach);
      this.markSmallest(0);
      if (this.bestInner === NONE) return false;

      const { bestInner, bestOuter } = this;
      const innerMate = rewiring.across(bestInner);
      const outerMate = rewiring.across(bestOuter);
      rewiring.cutAt(bestInner);
      rewiring.cutAt(bestOuter);
      rewiring.joinAt(bestInner, bestOuter);
      rewiring.joinAt(innerMate, outerMate);
    }
    return rewiring.gain > floor;
  }

  private markSmallest(mark: number): void {
    const { inside } = this;
    const { farEnd, joined, smallestPort } = this.rewiring;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const end = first + this.rewiring.segmentSize(port);
      if (end - first < 32 && end <= inside.length) for (let stop = first; stop < end; stop++) inside[stop] = mark;
      else inside.fill(mark, first, end).fill(mark, 0, Math.max(0, end - inside.length));
      port = joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  private searchSmallest(reach: number): void {
    const { farEnd, joined, smallestPort } = this.rewiring;
    const { size } = this.terrain;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const stops = this.rewiring.segmentSize(port);
      for (let step = 0; step < stops; step++) {
        if (step === reach && stops > 2 * reach) step = stops - reach;
        this.searchFrom(first + step < size ? first + step : first + step - size);
      }
      this.terrain.work += 40 * Math.min(stops, 2 * reach);
      port = joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  private searchFrom(stop: number): void {
    const { inside, rewiring } = this;
    const { near, nearCosts, costs, locks } = this.terrain;
    const { order, position } = rewiring.tour;
    const node = order[stop];
    let left = NONE;
    let right = NONE;
    let leftCost = 0;
    let rightCost = 0;
    for (let slot = node * SLOTS, end = slot + SLOTS; slot < end; slot++) {
      const other = near[slot];
      if (other === NONE) return;
      const otherStop = position[other];
      if (inside[otherStop]) continue;
      if (left === NONE) {
        left = order[rewiring.across(2 * stop) >> 1];
        right = order[rewiring.across(2 * stop + 1) >> 1];
        leftCost = isLocked(locks, node, left) ? -FORBIDDEN : costs.between(node, left);
        rightCost = isLocked(locks, node, right) ? -FORBIDDEN : costs.between(node, right);
      }
      if (nearCosts[slot] - T.prune * Math.max(leftCost, rightCost) >= this.bestCost) return;
      for (let outer = 2 * otherStop; outer <= 2 * otherStop + 1; outer++) {
        const beyond = order[rewiring.across(outer) >> 1];
        if (isLocked(locks, other, beyond)) continue;
        const half = nearCosts[slot] - costs.between(other, beyond);
        if (half - leftCost < this.bestCost)
          this.consider(half - leftCost + costs.between(left, beyond), 2 * stop, outer);
        if (half - rightCost < this.bestCost)
          this.consider(half - rightCost + costs.between(right, beyond), 2 * stop + 1, outer);
      }
    }
  }

  private consider(cost: number, inner: number, outer: number): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.bestInner = inner;
    this.bestOuter = outer;
  }
}
