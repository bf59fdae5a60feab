// Finds the AB-cycles of two parent tours, the first step of edge assembly crossover (EAX).
import { Ints, ints } from './arrays';
import { Chromosome, FAR } from './chromosome';
import { randomBelow, randomChance } from './imports';
import { Instance, NONE, SLOTS } from './instance';
import { TentativeMove } from './tentative-move';
import { WorkingTour } from './working-tour';

/**
 * Splits the edges on which tours A and B differ into cycles that alternate between the two. In a cycle, the edge from
 * an even place to the next is A's, and the edge from an odd place is B's. Exchanging a cycle's edges leaves every
 * node with two.
 */
export class AbCycles {
  count: i32 = 0;
  /** Cycle c has the places from `starts[c]` up to `starts[c + 1]`. */
  readonly starts: Ints;
  readonly nodes: Ints;
  /** For each place, the candidate slot of the edge that leaves it, counted over all nodes, or NONE for a far edge. */
  readonly slots: Ints;
  /** For each cycle, how much shorter B's edges are than A's. */
  readonly gains: StaticArray<i64>;

  /** For each cycle, the mean cost of its edges. */
  readonly meanCosts: StaticArray<f32>;
  /** For each cycle, a hash of its edges that does not depend on where it starts. */
  readonly hashes: Ints;
  /** Four entries a node: up to two edges of A and two of B that no cycle has yet, as `neighbour * 16 + slot`. */
  private readonly unused: Ints;
  private readonly differing: Ints;
  private differingCount: i32 = 0;
  private readonly path: Ints;
  private readonly pathSlots: Ints;
  /** Two entries a node: where it stands on the path at an even and at an odd place, or NONE. */
  private readonly onPath: Ints;

  constructor(private readonly instance: Instance) {
    const size = instance.size;
    this.starts = ints(size + 1);
    this.nodes = ints(2 * size);
    this.slots = ints(2 * size);
    this.gains = new StaticArray<i64>(size);
    this.meanCosts = new StaticArray<f32>(size);
    this.hashes = ints(size);
    this.unused = ints(4 * size, NONE);
    this.differing = ints(size);
    this.path = ints(2 * size + 1);
    this.pathSlots = ints(2 * size + 1);
    this.onPath = ints(2 * size, NONE);
  }

  split(a: Chromosome, b: Chromosome): void {
    this.findDifferences(a, b);
    const differingCount = this.differingCount;
    this.count = 0;
    for (let index = 0, at = randomBelow(differingCount); index < differingCount; index++) {
      const node = this.differing[at];
      if (this.unused[4 * node] !== NONE) this.walkFrom(node);
      at = at + 1 === differingCount ? 0 : at + 1;
    }
    this.instance.work += 1000 + (this.instance.size >> 2) + 70 * differingCount;
  }

  /** Whether the tour still has all of the cycle's A edges and none of its B edges. A repair may have changed some. */
  fits(cycle: i32, tour: WorkingTour): bool {
    const nodes = this.nodes;
    const starts = this.starts;
    for (let place = starts[cycle], end = starts[cycle + 1], last = nodes[end - 1]; place < end; place += 2) {
      if (!tour.hasEdge(nodes[place], nodes[place + 1]) || tour.hasEdge(last, nodes[place])) return false;
      last = nodes[place + 1];
    }
    return true;
  }

  /** Exchanges the cycle's A edges for its B edges. */
  apply(cycle: i32, move: TentativeMove): void {
    const nodes = this.nodes;
    const first = this.starts[cycle];
    const end = this.starts[cycle + 1];
    for (let place = first; place < end; place += 2) move.cut(nodes[place], nodes[place + 1]);
    for (let place = first; place < end; place += 2)
      move.join(nodes[(place === first ? end : place) - 1], nodes[place]);
  }

  private findDifferences(a: Chromosome, b: Chromosome): void {
    this.differingCount = 0;
    const size = this.instance.size;
    for (let first = 0; first < size; first += 16) {
      let unequal = i8x16.bitmask(i8x16.ne(a.codesFrom(first), b.codesFrom(first)));
      if (size - first < 16) unequal &= (1 << (size - first)) - 1;
      for (; unequal !== 0; unequal &= unequal - 1) this.compare(first + ctz(unequal), a, b);
    }
    // Equal codes may stand for different far neighbours.
    for (let index = 0; index < a.farCount; index++) {
      const node = a.farNode(index);
      if (a.bytes[node] === b.bytes[node] && (index === 0 || a.farNode(index - 1) !== node)) this.compare(node, a, b);
    }
  }

  private compare(node: i32, a: Chromosome, b: Chromosome): void {
    const a0 = (a.neighbour(node, 0) << 4) | (i32(a.bytes[node]) & FAR);
    const a1 = (a.neighbour(node, 1) << 4) | (i32(a.bytes[node]) >> 4);
    const b0 = (b.neighbour(node, 0) << 4) | (i32(b.bytes[node]) & FAR);
    const b1 = (b.neighbour(node, 1) << 4) | (i32(b.bytes[node]) >> 4);
    this.keepUnshared(4 * node, a0, a1, b0, b1);
    this.keepUnshared(4 * node + 2, b0, b1, a0, a1);
    this.differing[this.differingCount++] = node;
  }

  /** Notes those of one tour's two edges that the other lacks. It has no branch, since none could be predicted. */
  @inline
  private keepUnshared(entry: i32, first: i32, second: i32, other0: i32, other1: i32): void {
    const kept = select(second, NONE, i32(second !== other0) & i32(second !== other1));
    const keepsFirst = i32(first !== other0) & i32(first !== other1);
    this.unused[entry] = select(first, kept, keepsFirst);
    this.unused[entry + 1] = select(kept, NONE, keepsFirst);
  }

  /** Follows unused edges of A and B in turn, and cuts off a cycle whenever the path closes with even length. */
  private walkFrom(start: i32): void {
    const unused = this.unused;
    const path = this.path;
    const onPath = this.onPath;
    let place = 0;
    path[0] = start;
    onPath[2 * start] = 0;
    while (place > 0 || unused[4 * start] !== NONE) {
      const node = path[place];
      const here = 4 * node + 2 * (place & 1);
      let edge = unused[here];
      let kept = unused[here + 1];
      if (kept !== NONE && randomChance(0.5)) {
        edge = kept;
        kept = unused[here];
      }
      unused[here] = kept;
      unused[here + 1] = NONE;
      const next = edge >> 4;
      const there = 4 * next + 2 * (place & 1);
      if (unused[there] >> 4 === node) unused[there] = unused[there + 1];
      unused[there + 1] = NONE;

      this.pathSlots[place] = (edge & FAR) === FAR ? NONE : node * SLOTS + (edge & FAR);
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

  private cutOff(from: i32, to: i32): void {
    const path = this.path;
    const first = this.starts[this.count];
    let gain: i64 = 0;
    let hash = 0;
    let total: i64 = 0;
    for (let place = from; place < to; place++) {
      const slot = this.pathSlots[place];
      const cost = slot === NONE ? this.instance.cost(path[place], path[place + 1]) : this.instance.nearCosts[slot];
      total += cost;
      const mixed = (path[place] + 1) * (path[place + 1] + 1) * 0x297a2d39 + path[place] + path[place + 1];
      hash += (mixed ^ (mixed >>> 15)) * (place & 1 ? 0x2c1b3c6d : 0x3c6ef373);
      gain += place & 1 ? -cost : cost;
      // A cycle that would start with an edge of B is turned by one place.
      const target = first + (place === from && from & 1 ? to - from - 1 : place - from - (from & 1));
      this.nodes[target] = path[place];
      this.slots[target] = slot;
      if (place > from) this.onPath[2 * path[place] + (place & 1)] = NONE;
    }
    this.meanCosts[this.count] = f32(total) / f32(to - from);
    this.hashes[this.count] = hash;
    this.gains[this.count++] = gain;
    this.starts[this.count] = first + to - from;
  }
}
