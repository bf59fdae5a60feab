import { Random } from '@twintour/core';
import { NONE } from '@twintour/geometry';

/**
 * The cities in contour order, as a treap (Seidel and Aragon, 1996). Finding a city's stop, cutting and joining each
 * take about log N steps. A piece of the sequence is named by its root, and an empty piece by `nothing`.
 */
export class Sequence {
  readonly nothing: number;
  root: number;
  /** After `cut`: the piece from the given stop on. */
  tail: number;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly parent: Int32Array;
  /** 0 for a city that is in no piece. */
  private readonly sizes: Int32Array;
  private readonly priorities: Int32Array;

  constructor(cityCount: number) {
    this.nothing = cityCount;
    this.root = cityCount;
    this.tail = cityCount;
    this.left = new Int32Array(cityCount + 1);
    this.right = new Int32Array(cityCount + 1);
    this.parent = new Int32Array(cityCount + 1);
    this.sizes = new Int32Array(cityCount + 1);
    const random = new Random(cityCount);
    this.priorities = this.sizes.map(() => random.below(2 ** 30));
  }

  get length(): number {
    return this.sizes[this.root];
  }

  /** Starts again from the first `count` of these cities, in linear time. */
  fill(cities: Int32Array, count: number): void {
    const { parent, priorities, nothing } = this;
    this.sizes.fill(0);
    // The rightmost branch is kept open, and a city's right side is settled when the city leaves that branch.
    let last = nothing;
    for (let stop = 0; stop <= count; stop++) {
      const priority = stop < count ? priorities[cities[stop]] : Infinity;
      let closed = nothing;
      while (last !== nothing && priorities[last] < priority) {
        closed = this.link(last, this.left[last], closed);
        last = parent[last];
      }
      if (stop === count) this.root = closed;
      else {
        this.left[cities[stop]] = closed;
        parent[cities[stop]] = last;
        last = cities[stop];
      }
    }
  }

  /** How many cities come before this one, or NONE if it is not in the sequence. */
  stopOf(city: number): number {
    const { left, parent, sizes, root } = this;
    if (sizes[city] === 0) return NONE;
    let stop = sizes[left[city]];
    for (let node = city; node !== root; node = parent[node]) {
      if (left[parent[node]] !== node) stop += sizes[parent[node]] - sizes[node];
    }
    return stop;
  }

  /** A new piece, of a city that is not in the sequence. */
  pieceOf(city: number): number {
    return this.link(city, this.nothing, this.nothing);
  }

  /** Returns the piece's first `stop` cities, and leaves the rest in `tail`. */
  cut(piece: number, stop: number): number {
    if (piece === this.nothing) {
      this.tail = piece;
      return piece;
    }
    const before = this.sizes[this.left[piece]];
    if (before < stop) return this.link(piece, this.left[piece], this.cut(this.right[piece], stop - before - 1));
    const head = this.cut(this.left[piece], stop);
    this.tail = this.link(piece, this.tail, this.right[piece]);
    return head;
  }

  join(first: number, second: number): number {
    if (first === this.nothing) return second;
    if (second === this.nothing) return first;
    return this.priorities[first] > this.priorities[second]
      ? this.link(first, this.left[first], this.join(this.right[first], second))
      : this.link(second, this.join(first, this.left[second]), this.right[second]);
  }

  private link(node: number, left: number, right: number): number {
    this.left[node] = left;
    this.right[node] = right;
    this.parent[left] = node;
    this.parent[right] = node;
    this.sizes[node] = this.sizes[left] + this.sizes[right] + 1;
    return node;
  }
}
