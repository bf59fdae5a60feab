import { FORBIDDEN, isLocked, NONE, SLOTS } from '@twintour/geometry';
import { hasFar } from './edge-code.js';
import type { Rewiring } from './rewiring.js';
import type { Terrain } from './terrain.js';

/** In a loop, only so many stops from each end of a segment are searched. */
const REACH = 1000;

/** The repair of `edges`: joins the loops of a change into one tour, smallest first, by the cheapest 2-exchange. */
export class SubtourRepair {
  private readonly terrain: Terrain;
  private readonly rewiring: Rewiring;
  /** The cheapest exchange so far joins these two ports, and the two that they were joined to. */
  private bestCost = 0;
  private bestInner = 0;
  private bestOuter = 0;

  constructor(terrain: Terrain, rewiring: Rewiring) {
    this.terrain = terrain;
    this.rewiring = rewiring;
  }

  /** Returns whether the change is now a shorter tour. It gives up as soon as no gain is left. */
  repair(): boolean {
    const { rewiring } = this;
    for (rewiring.trace(); rewiring.loops > 1; rewiring.trace()) {
      this.bestCost = Math.min(rewiring.gain, FORBIDDEN);
      this.bestInner = NONE;
      rewiring.markSmallest(1);
      this.searchSmallest();
      rewiring.markSmallest(0);
      if (this.bestInner === NONE) return false;

      const { bestInner, bestOuter } = this;
      const innerMate = rewiring.across(bestInner);
      const outerMate = rewiring.across(bestOuter);
      rewiring.cutAt(bestInner);
      rewiring.cutAt(bestOuter);
      rewiring.joinAt(bestInner, bestOuter);
      rewiring.joinAt(innerMate, outerMate);
    }
    return rewiring.gain > 0;
  }

  private searchSmallest(): void {
    const { farEnd, joined, smallestPort } = this.rewiring;
    const { size } = this.terrain;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const stops = this.rewiring.segmentSize(port);
      for (let step = 0; step < stops; step++) {
        if (step === REACH && stops > 2 * REACH) step = stops - REACH;
        this.searchFrom(first + step < size ? first + step : first + step - size);
      }
      this.terrain.work += 40 * Math.min(stops, 2 * REACH);
      port = joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  /** Passes over the candidates whose edge would cost too much even if it replaced the dearer of the node's own. */
  private searchFrom(stop: number): void {
    const { rewiring } = this;
    const { inside, tour } = rewiring;
    const { near, nearCosts } = this.terrain;
    const node = tour.order[stop];
    const code = tour.codes[node];
    const dearer = hasFar(code) || rewiring.isCutAt(stop) ? FORBIDDEN >> 1 : nearCosts[node * SLOTS + (code >> 4)];
    for (let slot = node * SLOTS, end = slot + SLOTS; slot < end && nearCosts[slot] - dearer < this.bestCost; slot++) {
      if (near[slot] === NONE) return;
      const otherStop = tour.position[near[slot]];
      if (!inside[otherStop]) this.tryExchanges(stop, otherStop, nearCosts[slot]);
    }
  }

  /** Considers the four exchanges that join two stops, by an edge of the given cost. */
  private tryExchanges(stop: number, otherStop: number, cost: number): void {
    const { rewiring } = this;
    const { costs, locks } = this.terrain;
    const { order } = rewiring.tour;
    const node = order[stop];
    const other = order[otherStop];
    const left = order[rewiring.across(2 * stop) >> 1];
    const right = order[rewiring.across(2 * stop + 1) >> 1];
    const leftCost = isLocked(locks, node, left) ? -FORBIDDEN : costs.between(node, left);
    const rightCost = isLocked(locks, node, right) ? -FORBIDDEN : costs.between(node, right);
    for (let outer = 2 * otherStop; outer <= 2 * otherStop + 1; outer++) {
      const beyond = order[rewiring.across(outer) >> 1];
      if (isLocked(locks, other, beyond)) continue;
      const half = cost - costs.between(other, beyond);
      if (half - leftCost < this.bestCost)
        this.consider(half - leftCost + costs.between(left, beyond), 2 * stop, outer);
      if (half - rightCost < this.bestCost)
        this.consider(half - rightCost + costs.between(right, beyond), 2 * stop + 1, outer);
    }
  }

  private consider(cost: number, inner: number, outer: number): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.bestInner = inner;
    this.bestOuter = outer;
  }
}
