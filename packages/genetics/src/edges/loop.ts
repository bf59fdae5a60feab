import { NONE } from '@twintour/geometry';

const JOURNAL_SIZE = 4096;

/**
 * The tour that local search works on: all the nodes, or some of them with the rest shrunk to locked edges. It changes
 * by reversals, which can be taken back.
 *
 * Moves are described by rank: how many steps a node lies from an origin, in a chosen direction.
 */
export class Loop {
  size = 0;
  readonly order: Int32Array;
  /** NONE for a node that is not in the loop. */
  readonly position: Int32Array;
  /** Two entries a node: the neighbours that it may not be parted from, or NONE. The first is filled first. */
  readonly locks: Int32Array;
  origin = 0;
  direction = 1;
  /** Stops moved by reversals so far. */
  moved = 0;
  /** The reversals since `remember`, as pairs of first stop and count. */
  private journal = new Int32Array(JOURNAL_SIZE);
  private journalSize = 0;

  constructor(nodes: number) {
    this.order = new Int32Array(nodes);
    this.position = new Int32Array(nodes).fill(NONE);
    this.locks = new Int32Array(2 * nodes);
  }

  isLocked(a: number, b: number): boolean {
    const first = this.locks[2 * a];
    return first !== NONE && (first === b || this.locks[2 * a + 1] === b);
  }

  /** Returns NONE for a node that is not in the loop. */
  rankOf(node: number): number {
    const stop = this.position[node];
    if (stop === NONE) return NONE;
    const rank = this.direction > 0 ? stop - this.origin : this.origin - stop;
    return rank + ((rank >> 31) & this.size);
  }

  nodeAt(rank: number): number {
    return this.order[this.stopAt(rank)];
  }

  /** Reverses the ranks from `low` to `high`, or else all the others if they are fewer, which is the same loop. */
  reverse(low: number, high: number): void {
    const { size, direction } = this;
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

  private stopAt(rank: number): number {
    const stop = this.direction > 0 ? this.origin + rank - this.size : this.origin - rank;
    return stop + ((stop >> 31) & this.size);
  }

  private record(first: number, count: number): void {
    if (this.journalSize === this.journal.length) {
      const longer = new Int32Array(2 * this.journalSize);
      longer.set(this.journal);
      this.journal = longer;
    }
    this.journal[this.journalSize++] = first;
    this.journal[this.journalSize++] = count;
    this.reverseStops(first, count);
  }

  private reverseStops(first: number, count: number): void {
    const { order, position, size } = this;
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
