// A tour as an array with undoable reversals, on which local search works.
import { doubled, Ints, ints } from './arrays';
import { NONE } from './instance';

const JOURNAL_SIZE = 4096;

/**
 * The tour that local search works on: all the nodes, or some of them with the rest shrunk to fixed edges. It changes
 * by reversals, which can be undone.
 *
 * Moves are described by rank: how many steps a node lies from an origin, in a chosen direction.
 */
export class ArrayTour {
  size: i32 = 0;
  readonly order: Ints;
  /** NONE for a node that is not in the array tour. */
  readonly position: Ints;
  /** Two entries a node: the neighbours that it may not be parted from, or NONE. The first is filled first. */
  readonly fixedEdges: Ints;
  origin: i32 = 0;
  direction: i32 = 1;
  /** Positions moved by reversals so far. */
  moved: i64 = 0;
  /** The reversals since `remember`, as pairs of first position and count. */
  private journal: Ints = ints(JOURNAL_SIZE);
  private journalSize: i32 = 0;

  constructor(nodes: i32) {
    this.order = ints(nodes);
    this.position = ints(nodes, NONE);
    this.fixedEdges = ints(2 * nodes);
  }

  @inline
  isFixed(a: i32, b: i32): bool {
    const first = this.fixedEdges[2 * a];
    return first !== NONE && (first === b || this.fixedEdges[2 * a + 1] === b);
  }

  /** Returns NONE for a node that is not in the array tour. */
  @inline
  rankOf(node: i32): i32 {
    const stop = this.position[node];
    if (stop === NONE) return NONE;
    const rank = this.direction > 0 ? stop - this.origin : this.origin - stop;
    return rank + ((rank >> 31) & this.size);
  }

  @inline
  nodeAt(rank: i32): i32 {
    return this.order[this.stopAt(rank)];
  }

  /** Reverses the ranks from `low` to `high`, or else all the others if they are fewer, which gives the same tour. */
  reverse(low: i32, high: i32): void {
    const size = this.size;
    const direction = this.direction;
    const count = high - low + 1;
    if (2 * count <= size) this.record(this.stopAt(direction > 0 ? low : high), count);
    else {
      this.record(this.stopAt(direction > 0 ? (high + 1) % size : (low + size - 1) % size), size - count);
      this.origin = this.stopAt((low + high) % size);
      this.direction = -direction;
    }
  }

  /** Makes this the state that `undo` goes back to. */
  remember(): void {
    this.journalSize = 0;
  }

  undo(): void {
    for (; this.journalSize > 0; this.journalSize -= 2) {
      this.reverseStops(this.journal[this.journalSize - 2], this.journal[this.journalSize - 1]);
    }
  }

  @inline
  private stopAt(rank: i32): i32 {
    const stop = this.direction > 0 ? this.origin + rank - this.size : this.origin - rank;
    return stop + ((stop >> 31) & this.size);
  }

  private record(first: i32, count: i32): void {
    if (this.journalSize === this.journal.length) this.journal = doubled(this.journal);
    this.journal[this.journalSize++] = first;
    this.journal[this.journalSize++] = count;
    this.reverseStops(first, count);
  }

  private reverseStops(first: i32, count: i32): void {
    const order = this.order;
    const position = this.position;
    const size = this.size;
    let left = first;
    let right = first + count - 1 < size ? first + count - 1 : first + count - 1 - size;
    for (let swaps = count >> 1; swaps > 0; swaps--) {
      const a = order[left];
      const b = order[right];
      order[left] = b;
      position[b] = left;
      order[right] = a;
      position[a] = right;
      if (++left === size) left = 0;
      if (--right < 0) right = size - 1;
    }
    this.moved += count;
  }
}
