import { NONE, type Random, SLOTS } from '@twintour/geometry';
import type { Chromosome } from '../individual.js';
import { EdgeReader, FAR } from './edge-code.js';
import type { Rewiring } from './rewiring.js';
import type { Terrain } from './terrain.js';

/**
 * Splits the edges on which tours A and B differ into cycles that alternate between the two. In a cycle, the edge from
 * an even place to the next is A's, and the edge from an odd place is B's. Exchanging a cycle's edges leaves every
 * node with two.
 */
export class AbCycles {
  count = 0;
  /** Cycle c has the places from `starts[c]` up to `starts[c + 1]`. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  /** For each place, the candidate slot of the edge that leaves it, counted over all nodes, or NONE for a far edge. */
  readonly slots: Int32Array;
  /** For each cycle, how much shorter B's edges are than A's. */
  readonly gains: Float64Array;

  private readonly terrain: Terrain;
  /** Four entries a node: up to two edges of A and two of B that no cycle has yet, as `neighbour * 16 + slot`. */
  private readonly unused: Int32Array;
  private readonly differing: Int32Array;
  private differingCount = 0;
  private readonly path: Int32Array;
  private readonly pathSlots: Int32Array;
  /** Two entries a node: where it stands on the path at an even and at an odd place, or NONE. */
  private readonly onPath: Int32Array;

  constructor(terrain: Terrain) {
    const { size } = terrain;
    this.terrain = terrain;
    this.starts = new Int32Array(size + 1);
    this.nodes = new Int32Array(2 * size);
    this.slots = new Int32Array(2 * size);
    this.gains = new Float64Array(size);
    this.unused = new Int32Array(4 * size).fill(NONE);
    this.differing = new Int32Array(size);
    this.path = new Int32Array(2 * size + 1);
    this.pathSlots = new Int32Array(2 * size + 1);
    this.onPath = new Int32Array(2 * size).fill(NONE);
  }

  split(a: Chromosome, b: Chromosome, random: Random): void {
    this.findDifferences(new EdgeReader(this.terrain, a), new EdgeReader(this.terrain, b));
    const { differing, differingCount, unused } = this;
    this.count = 0;
    for (let index = 0, at = random.below(differingCount); index < differingCount; index++) {
      const node = differing[at];
      if (unused[4 * node] !== NONE) this.walkFrom(node, random);
      at = at + 1 === differingCount ? 0 : at + 1;
    }
    this.terrain.work += 1000 + (this.terrain.size >> 2) + 70 * differingCount;
  }

  /** Whether the tour still has all of the cycle's A edges and none of its B edges. A repair may have changed some. */
  fits(cycle: number, { tour }: Rewiring): boolean {
    const { nodes, starts } = this;
    for (let place = starts[cycle], end = starts[cycle + 1], last = nodes[end - 1]; place < end; place += 2) {
      if (!tour.hasEdge(nodes[place], nodes[place + 1]) || tour.hasEdge(last, nodes[place])) return false;
      last = nodes[place + 1];
    }
    return true;
  }

  /** Exchanges the cycle's A edges for its B edges. */
  apply(cycle: number, rewiring: Rewiring): void {
    const { nodes } = this;
    const first = this.starts[cycle];
    const end = this.starts[cycle + 1];
    for (let place = first; place < end; place += 2) rewiring.cut(nodes[place], nodes[place + 1]);
    for (let place = first; place < end; place += 2)
      rewiring.join(nodes[(place === first ? end : place) - 1], nodes[place]);
  }

  private findDifferences(a: EdgeReader, b: EdgeReader): void {
    this.differingCount = 0;
    const { words, codes } = a;
    for (let word = 0; word < words.length; word++) {
      if (words[word] === b.words[word]) continue;
      for (let node = 4 * word; node < 4 * word + 4; node++)
        if (codes[node] !== b.codes[node]) this.compare(node, a, b);
    }
    // Equal codes may stand for different far neighbours.
    for (let index = 0; index < a.far.length; index += 2) {
      const node = a.far[index];
      if (codes[node] === b.codes[node] && (index === 0 || a.far[index - 2] !== node)) this.compare(node, a, b);
    }
  }

  private compare(node: number, a: EdgeReader, b: EdgeReader): void {
    const { unused } = this;
    const a0 = (a.neighbour(node, 0) << 4) | (a.codes[node] & FAR);
    const a1 = (a.neighbour(node, 1) << 4) | (a.codes[node] >> 4);
    const b0 = (b.neighbour(node, 0) << 4) | (b.codes[node] & FAR);
    const b1 = (b.neighbour(node, 1) << 4) | (b.codes[node] >> 4);
    let entry = 4 * node;
    if (a0 !== b0 && a0 !== b1) unused[entry++] = a0;
    if (a1 !== b0 && a1 !== b1) unused[entry] = a1;
    entry = 4 * node + 2;
    if (b0 !== a0 && b0 !== a1) unused[entry++] = b0;
    if (b1 !== a0 && b1 !== a1) unused[entry] = b1;
    this.differing[this.differingCount++] = node;
  }

  /** Walks on by unused edges of A and B in turn, and cuts off a cycle whenever the path meets itself in step. */
  private walkFrom(start: number, random: Random): void {
    const { unused, path, pathSlots, onPath } = this;
    let place = 0;
    path[0] = start;
    onPath[2 * start] = 0;
    while (place > 0 || unused[4 * start] !== NONE) {
      const node = path[place];
      const here = 4 * node + 2 * (place & 1);
      let edge = unused[here];
      let kept = unused[here + 1];
      if (kept !== NONE && random.chance(0.5)) {
        edge = kept;
        kept = unused[here];
      }
      unused[here] = kept;
      unused[here + 1] = NONE;
      const next = edge >> 4;
      const there = 4 * next + 2 * (place & 1);
      if (unused[there] >> 4 === node) unused[there] = unused[there + 1];
      unused[there + 1] = NONE;

      pathSlots[place] = (edge & FAR) === FAR ? NONE : node * SLOTS + (edge & FAR);
      path[++place] = next;
      const met = onPath[2 * next + (place & 1)];
      if (met === NONE) onPath[2 * next + (place & 1)] = place;
      else {
        this.cutOff(met, place);
        place = met;
      }
    }
    onPath[2 * start] = NONE;
  }

  private cutOff(from: number, to: number): void {
    const { path, pathSlots, onPath, nodes, slots } = this;
    const { costs, nearCosts } = this.terrain;
    const first = this.starts[this.count];
    let gain = 0;
    for (let place = from; place < to; place++) {
      const slot = pathSlots[place];
      const cost = slot === NONE ? costs.between(path[place], path[place + 1]) : nearCosts[slot];
      gain += place & 1 ? -cost : cost;
      // A cycle that would start with an edge of B is turned by one place.
      const target = first + (place === from && from & 1 ? to - from - 1 : place - from - (from & 1));
      nodes[target] = path[place];
      slots[target] = slot;
      if (place > from) onPath[2 * path[place] + (place & 1)] = NONE;
    }
    this.gains[this.count++] = gain;
    this.starts[this.count] = first + to - from;
  }
}
