import { FORBIDDEN, NONE, type Random, SLOTS } from '@twintour/geometry';
import type { Terrain } from './terrain.js';

/** Each loose end looks at least this far along the curve for a partner. */
const LEAST_REACH = 6;

/** Builds a randomised greedy tour: paths grow by short edges, from the locked ones on, until one path is left. */
export class GreedyTour {
  private readonly terrain: Terrain;
  /** Two neighbours a node. The second is NONE while the node is the end of a path. */
  private readonly links: Int32Array;
  /** For the end of a path, its other end. */
  private readonly otherEnd: Int32Array;
  private readonly ends: Int32Array;
  private paths = 0;

  constructor(terrain: Terrain) {
    this.terrain = terrain;
    this.links = new Int32Array(2 * terrain.size);
    this.otherEnd = new Int32Array(terrain.size);
    this.ends = new Int32Array(terrain.size);
  }

  /** `noise` is the chance that a node passes over its cheapest free candidate. */
  build(random: Random, noise: number): Int32Array {
    const { size, locks } = this.terrain;
    this.links.fill(NONE);
    this.paths = size;
    for (let node = 0; node < size; node++) {
      this.otherEnd[node] = node;
      this.ends[node] = node;
    }
    for (let entry = 0; locks && entry < locks.length; entry++)
      if (locks[entry] > entry >> 1) this.link(entry >> 1, locks[entry]);

    // Without noise the order of the curve serves, which is far kinder to the cache.
    if (noise > 0) random.shuffle(this.ends);
    for (let edge = 0; edge < 2; edge++) {
      for (let index = 0; index < size; index++) this.linkToCandidate(this.ends[index], random, noise);
    }
    for (let reach = LEAST_REACH; this.paths > 1; reach *= 2) this.joinEnds(reach);
    this.terrain.work += 250 * size;
    return this.walk();
  }

  private linkToCandidate(node: number, random: Random, noise: number): void {
    const { near } = this.terrain;
    if (!this.isEnd(node)) return;
    for (let slot = node * SLOTS, end = slot + SLOTS; slot < end && near[slot] !== NONE; slot++) {
      if (!this.canLink(node, near[slot]) || random.chance(noise)) continue;
      this.link(node, near[slot]);
      return;
    }
  }

  /** Every end proposes the cheapest partner among the ends near it on the curve, and cheap proposals go first. */
  private joinEnds(reach: number): void {
    const { ends } = this;
    const { size, costs } = this.terrain;
    let count = 0;
    for (let node = 0; node < size; node++) if (this.isEnd(node)) ends[count++] = node;
    const partners = new Int32Array(count);
    const proposals = new Float64Array(count);
    for (let index = 0; index < count; index++) {
      let least = FORBIDDEN;
      partners[index] = NONE;
      for (let other = Math.max(0, index - reach); other < Math.min(count, index + reach); other++) {
        const cost =
          other !== index && this.canLink(ends[index], ends[other]) ? costs.between(ends[index], ends[other]) : least;
        if (cost >= least) continue;
        least = cost;
        partners[index] = ends[other];
      }
      proposals[index] = least * count + index;
    }
    for (const proposal of proposals.sort()) {
      const node = ends[proposal % count];
      const partner = partners[proposal % count];
      if (partner !== NONE && this.isEnd(node) && this.canLink(node, partner)) this.link(node, partner);
    }
  }

  private isEnd(node: number): boolean {
    return this.links[2 * node + 1] === NONE;
  }

  private canLink(end: number, other: number): boolean {
    return this.isEnd(other) && this.otherEnd[end] !== other;
  }

  private link(a: number, b: number): void {
    const { links, otherEnd } = this;
    links[2 * a + (links[2 * a] === NONE ? 0 : 1)] = b;
    links[2 * b + (links[2 * b] === NONE ? 0 : 1)] = a;
    const farA = otherEnd[a];
    const farB = otherEnd[b];
    otherEnd[farA] = farB;
    otherEnd[farB] = farA;
    this.paths--;
  }

  private walk(): Int32Array {
    const { links } = this;
    const order = new Int32Array(this.terrain.size);
    for (let stop = 0, node = links.indexOf(NONE) >> 1, previous = NONE; stop < order.length; stop++) {
      order[stop] = node;
      const next = links[2 * node] ^ links[2 * node + 1] ^ previous;
      previous = node;
      node = next;
    }
    return order;
  }
}
