// The cities in contour order, as a treap with implicit keys (Seidel and Aragon, 1996).
import { Random } from '@twintour/core';
import { NONE } from '@twintour/geometry';

/**
 * Finding a city's position, splitting and joining each take about log N steps.
 * A piece of the sequence is identified by its root, and an empty piece by `empty`.
 */
export class CityTreap {
  readonly empty: number;
  root: number;
  /** After `split`: the piece from the given position on. */
  tail: number;
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly parent: Int32Array;
  /** 0 for a city that is in no piece. */
  private readonly sizes: Int32Array;
  private readonly priorities: Int32Array;

  constructor(cityCount: number) {
    this.empty = cityCount;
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
    const { parent, priorities, empty } = this;
    this.sizes.fill(0);
    // The rightmost branch is kept open, and a city's right side is settled when the city leaves that branch.
    let last = empty;
    for (let position = 0; position <= count; position++) {
      const priority = position < count ? priorities[cities[position]] : Infinity;
      let closed = empty;
      while (last !== empty && priorities[last] < priority) {
        closed = this.link(last, this.left[last], closed);
        last = parent[last];
      }
      if (position === count) this.root = closed;
      else {
        this.left[cities[position]] = closed;
        parent[cities[position]] = last;
        last = cities[position];
      }
    }
  }

  /** How many cities come before this one, or NONE if it is not in the sequence. */
  positionOf(city: number): number {
    const { left, parent, sizes, root } = this;
    if (sizes[city] === 0) return NONE;
    let position = sizes[left[city]];
    for (let node = city; node !== root; node = parent[node]) {
      if (left[parent[node]] !== node) position += sizes[parent[node]] - sizes[node];
    }
    return position;
  }

  /** A new piece, of a city that is not in the sequence. */
  pieceOf(city: number): number {
    return this.link(city, this.empty, this.empty);
  }

  /** Returns the piece's first `position` cities, and leaves the rest in `tail`. */
  split(piece: number, position: number): number {
    if (piece === this.empty) {
      this.tail = piece;
      return piece;
    }
    const before = this.sizes[this.left[piece]];
    if (before < position)
      return this.link(piece, this.left[piece], this.split(this.right[piece], position - before - 1));
    const head = this.split(this.left[piece], position);
    this.tail = this.link(piece, this.tail, this.right[piece]);
    return head;
  }

  join(first: number, second: number): number {
    if (first === this.empty) return second;
    if (second === this.empty) return first;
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
