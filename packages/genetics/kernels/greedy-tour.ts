// The greedy edge heuristic with noise, which makes the first tours.
import { Ints, ints, sort } from './arrays';
import { randomBelow, randomChance } from './imports';
import { FORBIDDEN, Instance, NONE, SLOTS } from './instance';

/** Each loose end looks at least this far along the curve for a partner. */
const MIN_REACH = 6;

/** Builds a randomised greedy tour: paths grow by short edges, from the fixed ones on, until one path is left. */
export class GreedyTour {
  /** Two neighbours a node. The second is NONE while the node is the end of a path. */
  private readonly links: Ints;
  /** For the end of a path, its other end. */
  private readonly otherEnd: Ints;
  private readonly ends: Ints;
  private readonly partners: Ints;
  /** A cost in the high half, and the index of the end that proposes it in the low. */
  private readonly proposals: StaticArray<i64>;
  private paths: i32 = 0;

  constructor(private readonly instance: Instance) {
    this.links = ints(2 * instance.size);
    this.otherEnd = ints(instance.size);
    this.ends = ints(instance.size);
    this.partners = ints(instance.size);
    this.proposals = new StaticArray<i64>(instance.size);
  }

  /** `noise` is the chance that a node passes over its cheapest free candidate. */
  build(order: Ints, noise: f64): void {
    const size = this.instance.size;
    const fixedEdges = this.instance.fixedEdges;
    this.links.fill(NONE);
    this.paths = size;
    for (let node = 0; node < size; node++) {
      this.otherEnd[node] = node;
      this.ends[node] = node;
    }
    for (let entry = 0; fixedEdges !== null && entry < fixedEdges.length; entry++)
      if (fixedEdges[entry] > entry >> 1) this.link(entry >> 1, fixedEdges[entry]);

    // Without noise the order of the curve serves, which is far kinder to the cache.
    if (noise > 0) shuffle(this.ends);
    for (let edge = 0; edge < 2; edge++) {
      for (let index = 0; index < size; index++) this.linkToCandidate(this.ends[index], noise);
    }
    for (let reach = MIN_REACH; this.paths > 1; reach *= 2) this.joinEnds(reach);
    this.instance.work += 250 * i64(size);
    this.walk(order);
  }

  private linkToCandidate(node: i32, noise: f64): void {
    const near = this.instance.near;
    if (!this.isEnd(node)) return;
    for (let slot = node * SLOTS, end = slot + SLOTS; slot < end && near[slot] !== NONE; slot++) {
      if (!this.canLink(node, near[slot]) || randomChance(noise)) continue;
      this.link(node, near[slot]);
      return;
    }
  }

  /** Every end proposes the cheapest partner among the ends near it on the curve, and cheap proposals go first. */
  private joinEnds(reach: i32): void {
    const ends = this.ends;
    let count = 0;
    for (let node = 0; node < this.instance.size; node++) if (this.isEnd(node)) ends[count++] = node;
    const partners = this.partners;
    const proposals = this.proposals;
    for (let index = 0; index < count; index++) {
      let least = FORBIDDEN;
      partners[index] = NONE;
      for (let other = max(0, index - reach); other < min(count, index + reach); other++) {
        const cost =
          other !== index && this.canLink(ends[index], ends[other])
            ? this.instance.cost(ends[index], ends[other])
            : least;
        if (cost >= least) continue;
        least = cost;
        partners[index] = ends[other];
      }
      proposals[index] = (i64(least) << 32) | index;
    }
    sort(proposals, count);
    for (let rank = 0; rank < count; rank++) {
      const node = ends[i32(proposals[rank])];
      const partner = partners[i32(proposals[rank])];
      if (partner !== NONE && this.isEnd(node) && this.canLink(node, partner)) this.link(node, partner);
    }
  }

  private isEnd(node: i32): bool {
    return this.links[2 * node + 1] === NONE;
  }

  private canLink(end: i32, other: i32): bool {
    return this.isEnd(other) && this.otherEnd[end] !== other;
  }

  private link(a: i32, b: i32): void {
    const links = this.links;
    const otherEnd = this.otherEnd;
    links[2 * a + (links[2 * a] === NONE ? 0 : 1)] = b;
    links[2 * b + (links[2 * b] === NONE ? 0 : 1)] = a;
    const farA = otherEnd[a];
    const farB = otherEnd[b];
    otherEnd[farA] = farB;
    otherEnd[farB] = farA;
    this.paths--;
  }

  private walk(order: Ints): void {
    const links = this.links;
    for (let position = 0, node = links.indexOf(NONE) >> 1, previous = NONE; position < order.length; position++) {
      order[position] = node;
      const next = links[2 * node] ^ links[2 * node + 1] ^ previous;
      previous = node;
      node = next;
    }
  }
}

function shuffle(items: Ints): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomBelow(last + 1);
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}
