import { hasFar } from './edge-code';
import { Rewiring } from './rewiring';
import { FORBIDDEN, NONE, SLOTS, Terrain } from './terrain';

/** The repair of `edges`: joins the loops of a change into one tour, smallest first, by the cheapest 2-exchange. */
export class SubtourRepair {
  /** The cheapest exchange so far joins these two ports, and the two that they were joined to. */
  private bestCost: i64 = 0;
  private bestInner: i32 = 0;
  private bestOuter: i32 = 0;

  constructor(
    private readonly terrain: Terrain,
    private readonly rewiring: Rewiring,
  ) {}

  /** Returns whether the change is now a shorter tour. It gives up as soon as no gain is left. */
  repair(): bool {
    const rewiring = this.rewiring;
    for (rewiring.trace(); rewiring.loops > 1; rewiring.trace()) {
      this.bestCost = min<i64>(rewiring.gain, FORBIDDEN);
      this.bestInner = NONE;
      rewiring.markSmallest(1);
      this.searchSmallest();
      rewiring.markSmallest(0);
      if (this.bestInner === NONE) return false;

      const bestInner = this.bestInner;
      const bestOuter = this.bestOuter;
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
    const farEnd = this.rewiring.farEnd;
    const smallestPort = this.rewiring.smallestPort;
    const size = this.terrain.size;
    const reach = this.terrain.tuning.repairReach;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const stops = this.rewiring.segmentSize(port);
      for (let step = 0; step < stops; step++) {
        if (step === reach && stops > 2 * reach) step = stops - reach;
        this.searchFrom(first + step < size ? first + step : first + step - size);
      }
      this.terrain.work += 40 * min(stops, 2 * reach);
      port = this.rewiring.joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  /** Passes over the candidates whose edge would cost too much even if it replaced the dearer of the node's own. */
  private searchFrom(stop: i32): void {
    const rewiring = this.rewiring;
    const inside = rewiring.inside;
    const tour = rewiring.tour;
    const near = this.terrain.near;
    const nearCosts = this.terrain.nearCosts;
    const node = tour.order[stop];
    const code: i32 = tour.codes[node];
    const dearer = hasFar(code) || rewiring.isCutAt(stop) ? FORBIDDEN >> 1 : nearCosts[node * SLOTS + (code >> 4)];
    for (let slot = node * SLOTS, end = slot + SLOTS; slot < end && nearCosts[slot] - dearer < this.bestCost; slot++) {
      if (near[slot] === NONE) return;
      const otherStop = tour.position[near[slot]];
      if (!inside[otherStop]) this.tryExchanges(stop, otherStop, nearCosts[slot]);
    }
  }

  /** Considers the four exchanges that join two stops, by an edge of the given cost. */
  private tryExchanges(stop: i32, otherStop: i32, cost: i32): void {
    const rewiring = this.rewiring;
    const terrain = this.terrain;
    const order = rewiring.tour.order;
    const node = order[stop];
    const other = order[otherStop];
    const left = order[rewiring.across(2 * stop) >> 1];
    const right = order[rewiring.across(2 * stop + 1) >> 1];
    const leftCost = terrain.isLocked(node, left) ? -FORBIDDEN : terrain.cost(node, left);
    const rightCost = terrain.isLocked(node, right) ? -FORBIDDEN : terrain.cost(node, right);
    for (let outer = 2 * otherStop; outer <= 2 * otherStop + 1; outer++) {
      const beyond = order[rewiring.across(outer) >> 1];
      if (terrain.isLocked(other, beyond)) continue;
      const half: i64 = cost - terrain.cost(other, beyond);
      if (half - leftCost < this.bestCost) this.consider(half - leftCost + terrain.cost(left, beyond), 2 * stop, outer);
      if (half - rightCost < this.bestCost)
        this.consider(half - rightCost + terrain.cost(right, beyond), 2 * stop + 1, outer);
    }
  }

  private consider(cost: i64, inner: i32, outer: i32): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.bestInner = inner;
    this.bestOuter = outer;
  }
}
