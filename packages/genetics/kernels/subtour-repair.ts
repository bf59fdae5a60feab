// The repair step of EAX: merges the subtours that an exchange leaves into one tour.
import { hasFar } from './chromosome';
import { FORBIDDEN, Instance, NONE, SLOTS } from './instance';
import { TentativeMove } from './tentative-move';

/** The repair of `edges`: joins the subtours of a change into one tour, smallest first, by the cheapest 2-exchange. */
export class SubtourRepair {
  /** The cheapest exchange so far joins these two ports, and the two that they were joined to. */
  private bestCost: i64 = 0;
  private bestInner: i32 = 0;
  private bestOuter: i32 = 0;

  constructor(
    private readonly instance: Instance,
    private readonly move: TentativeMove,
  ) {}

  /** Returns whether the change is now a shorter tour. It gives up as soon as no gain is left. */
  repair(): bool {
    const move = this.move;
    for (move.trace(); move.subtourCount > 1; move.trace()) {
      this.bestCost = min<i64>(move.gain, FORBIDDEN);
      this.bestInner = NONE;
      move.markSmallest(1);
      this.searchSmallest();
      move.markSmallest(0);
      if (this.bestInner === NONE) return false;

      const bestInner = this.bestInner;
      const bestOuter = this.bestOuter;
      const innerMate = move.across(bestInner);
      const outerMate = move.across(bestOuter);
      move.cutAt(bestInner);
      move.cutAt(bestOuter);
      move.joinAt(bestInner, bestOuter);
      move.joinAt(innerMate, outerMate);
    }
    return move.gain > 0;
  }

  private searchSmallest(): void {
    const farEnd = this.move.farEnd;
    const smallestPort = this.move.smallestPort;
    const size = this.instance.size;
    const reach = this.instance.tuning.repairReach;
    let port = smallestPort;
    do {
      const first = (port & 1 ? farEnd[port] : port) >> 1;
      const stops = this.move.segmentSize(port);
      for (let step = 0; step < stops; step++) {
        if (step === reach && stops > 2 * reach) step = stops - reach;
        this.searchFrom(first + step < size ? first + step : first + step - size);
      }
      this.instance.work += 40 * min(stops, 2 * reach);
      port = this.move.joined[farEnd[port]];
    } while (port !== smallestPort);
  }

  /** Passes over the candidates whose edge would cost too much even if it replaced the more expensive of the node's own. */
  private searchFrom(stop: i32): void {
    const move = this.move;
    const inside = move.inside;
    const tour = move.tour;
    const near = this.instance.near;
    const nearCosts = this.instance.nearCosts;
    const node = tour.order[stop];
    const code: i32 = tour.codes[node];
    const longerEdge = hasFar(code) || move.isCutAt(stop) ? FORBIDDEN >> 1 : nearCosts[node * SLOTS + (code >> 4)];
    for (
      let slot = node * SLOTS, end = slot + SLOTS;
      slot < end && nearCosts[slot] - longerEdge < this.bestCost;
      slot++
    ) {
      if (near[slot] === NONE) return;
      const otherStop = tour.position[near[slot]];
      if (!inside[otherStop]) this.tryExchanges(stop, otherStop, nearCosts[slot]);
    }
  }

  /** Considers the four exchanges that join two positions, by an edge of the given cost. */
  private tryExchanges(stop: i32, otherStop: i32, cost: i32): void {
    const move = this.move;
    const instance = this.instance;
    const order = move.tour.order;
    const node = order[stop];
    const other = order[otherStop];
    const left = order[move.across(2 * stop) >> 1];
    const right = order[move.across(2 * stop + 1) >> 1];
    const leftCost = instance.isFixed(node, left) ? -FORBIDDEN : instance.cost(node, left);
    const rightCost = instance.isFixed(node, right) ? -FORBIDDEN : instance.cost(node, right);
    for (let outer = 2 * otherStop; outer <= 2 * otherStop + 1; outer++) {
      const beyond = order[move.across(outer) >> 1];
      if (instance.isFixed(other, beyond)) continue;
      const half: i64 = cost - instance.cost(other, beyond);
      if (half - leftCost < this.bestCost)
        this.consider(half - leftCost + instance.cost(left, beyond), 2 * stop, outer);
      if (half - rightCost < this.bestCost)
        this.consider(half - rightCost + instance.cost(right, beyond), 2 * stop + 1, outer);
    }
  }

  private consider(cost: i64, inner: i32, outer: i32): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.bestInner = inner;
    this.bestOuter = outer;
  }
}
