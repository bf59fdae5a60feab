// A tour as each node's two neighbours, so that regions can rewire their own nodes without touching the others. Regions
// that are valid one by one can together split the tour, and this file joins the subtours again.
import { type Costs, type Instance, isFixed, NONE } from '@twintour/geometry';

/** A 2-exchange that replaces (a, aNext) and (b, bNext) by (a, b) and (aNext, bNext). */
interface Exchange {
  readonly cost: number;
  readonly a: number;
  readonly aNext: number;
  readonly b: number;
  readonly bNext: number;
}

/** Nodes are numbered along a space-filling curve, so those with near numbers are near. This many are tried at first. */
const FIRST_REACH = 3;

export class LinkedTour {
  /** Two entries a node. */
  readonly links: Int32Array;
  private readonly instance: Instance;
  private readonly costs: Costs;

  constructor(instance: Instance, costs: Costs, order: Int32Array) {
    this.instance = instance;
    this.costs = costs;
    this.links = new Int32Array(2 * order.length);
    for (let stop = 0, last = order[order.length - 1]; stop < order.length; last = order[stop++]) {
      this.links[2 * last + 1] = order[stop];
      this.links[2 * order[stop]] = last;
    }
  }

  /** Makes `to` a neighbour of `node` in place of `from`. Either may be NONE. */
  relink(node: number, from: number, to: number): void {
    this.links[2 * node + Number(this.links[2 * node] !== from)] = to;
  }

  /** Joins any subtours by cheap 2-exchanges. Returns the tour and what that cost. */
  close(): { order: Int32Array; cost: number } {
    const order = new Int32Array(this.instance.size);
    const subtourOf = new Int32Array(this.instance.size);
    let cost = 0;
    for (let reach = FIRST_REACH; ; reach *= 2) {
      const subtours = this.trace(order, subtourOf);
      if (subtours === 1) return { order, cost };
      const groups = Array.from({ length: subtours }, (_, subtour) => subtour);
      const groupOf = (node: number): number => rootOf(groups, subtourOf[node]);
      for (const exchange of this.cheapestExchanges(subtourOf, subtours, reach)) {
        const { a, aNext, b, bNext } = exchange;
        if (groupOf(a) === groupOf(b) || !this.hasEdge(a, aNext) || !this.hasEdge(b, bNext)) continue;
        groups[groupOf(a)] = groupOf(b);
        this.apply(exchange);
        cost += exchange.cost;
      }
    }
  }

  /** Writes the subtours one after another, and each node's subtour. Returns how many there are. */
  private trace(order: Int32Array, subtourOf: Int32Array): number {
    const { links } = this;
    subtourOf.fill(NONE);
    let subtours = 0;
    for (let start = 0, stop = 0; stop < order.length; subtours++) {
      start = subtourOf.indexOf(NONE, start);
      for (let node = start, previous = links[2 * start]; subtourOf[node] === NONE; ) {
        order[stop++] = node;
        subtourOf[node] = subtours;
        const next = links[2 * node] ^ links[2 * node + 1] ^ previous;
        previous = node;
        node = next;
      }
    }
    return subtours;
  }

  /** The cheapest exchange for each pair of subtours that meet, cheapest first. */
  private cheapestExchanges(subtourOf: Int32Array, subtours: number, reach: number): Exchange[] {
    const cheapest = new Map<number, Exchange>();
    for (let a = 0; a < subtourOf.length; a++) {
      for (let b = Math.max(0, a - reach); b < a; b++) {
        if (subtourOf[a] === subtourOf[b]) continue;
        const pair = Math.min(subtourOf[a], subtourOf[b]) * subtours + Math.max(subtourOf[a], subtourOf[b]);
        const exchange = this.exchangeBetween(a, b, cheapest.get(pair)?.cost ?? Infinity);
        if (exchange) cheapest.set(pair, exchange);
      }
    }
    return [...cheapest.values()].sort((one, other) => one.cost - other.cost);
  }

  /** The cheapest exchange that joins two nodes, if it costs less than `limit`. */
  private exchangeBetween(a: number, b: number, limit: number): Exchange | null {
    const { links, costs } = this;
    const { fixedEdges } = this.instance;
    const joining = costs.between(a, b);
    let best: Exchange | null = null;
    for (let choice = 0; choice < 4; choice++) {
      const aNext = links[2 * a + (choice & 1)];
      const bNext = links[2 * b + (choice >> 1)];
      if (isFixed(fixedEdges, a, aNext) || isFixed(fixedEdges, b, bNext)) continue;
      const cost = joining + costs.between(aNext, bNext) - costs.between(a, aNext) - costs.between(b, bNext);
      if (cost < (best === null ? limit : (best as Exchange).cost)) best = { cost, a, aNext, b, bNext };
    }
    return best;
  }

  private hasEdge(a: number, b: number): boolean {
    return this.links[2 * a] === b || this.links[2 * a + 1] === b;
  }

  private apply({ a, aNext, b, bNext }: Exchange): void {
    this.relink(a, aNext, b);
    this.relink(b, bNext, a);
    this.relink(aNext, a, bNext);
    this.relink(bNext, b, aNext);
  }
}

function rootOf(parents: number[], item: number): number {
  let root = item;
  for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
  return root;
}
