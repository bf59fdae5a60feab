// Lin-Kernighan local search on an `ArrayTour`.

import { ArrayTour } from './array-tour';
import { Bytes, bytes, Ints, ints } from './arrays';
import { Instance, NONE, SLOTS } from './instance';

/** The most steps in a chain. */
export const FULL_DEPTH = 10;
/** How many candidates are tried for t3 after a chain's first step, and for t5. */
const LATER_T3_BREADTH = 5;
const T5_BREADTH = 8;

/**
 * Lin-Kernighan local search whose step is any sequential 3-exchange, Or-opt moves among them.
 *
 * The names t1 to t6 are Lin and Kernighan's. Cutting (t1, t2) leaves a path with t2 at rank 0 and t1 at the last rank.
 * A step joins t2 to t3, cuts (t3, t4), joins t4 to t5 and cuts (t5, t6), which leaves t6 at rank 0. Steps are only
 * noted as pending reversals, through which ranks are looked up, so a chain that fails has nothing to undo.
 */
export class LinKernighan {
  /** A chain that starts by cutting a more expensive edge than this goes to full depth. */
  longEdge: f64 = Infinity;
  /** The nodes that a chain may yet start from, as a ring. */
  private readonly queue: Ints;
  private readonly queued: Bytes;
  private head: i32 = 0;
  private waiting: i32 = 0;
  /** Pairs of ranks, low and high. */
  private readonly pending: Ints = ints(6 * FULL_DEPTH);
  private pendingSize: i32 = 0;
  /** t2 to t5 of each step so far. */
  private readonly chain: Ints = ints(4 * FULL_DEPTH);
  private chainSize: i32 = 0;
  /** The step that `chooseStep` chose, as the ranks of t3 to t6, and the gain after it with the path still open. */
  private readonly chosen: Ints = ints(4);
  private chosenGain: i32 = 0;

  constructor(
    private readonly instance: Instance,
    private readonly arrayTour: ArrayTour,
  ) {
    this.queue = ints(instance.size);
    this.queued = bytes(instance.size);
  }

  wake(node: i32): void {
    if (this.queued[node]) return;
    this.queued[node] = 1;
    const place = this.head + this.waiting++;
    this.queue[place < this.queue.length ? place : place - this.queue.length] = node;
  }

  /** Improves the array tour until no woken node starts an improving chain of up to `depth` steps. Returns the gain. */
  optimise(depth: i32): i64 {
    let total: i64 = 0;
    while (this.waiting > 0) {
      const t1 = this.queue[this.head];
      if (++this.head === this.queue.length) this.head = 0;
      this.waiting--;
      this.queued[t1] = 0;
      total += this.improveFrom(t1, 1, depth) || this.improveFrom(t1, -1, depth);
    }
    return total;
  }

  private improveFrom(t1: i32, direction: i32, depth: i32): i32 {
    const arrayTour = this.arrayTour;
    const instance = this.instance;
    arrayTour.direction = direction;
    arrayTour.origin = arrayTour.position[t1];
    let t2 = arrayTour.nodeAt(1);
    if (arrayTour.isFixed(t1, t2)) return 0;
    arrayTour.origin = arrayTour.position[t2];
    this.pendingSize = 0;
    this.chainSize = 0;

    if (f64(instance.cost(t1, t2)) > this.longEdge) depth = FULL_DEPTH;
    for (let gain = instance.cost(t1, t2); depth > 0; depth--) {
      const closes = this.chooseStep(t1, t2, gain);
      gain = this.chosenGain;
      if (gain === 0 || (depth === 1 && !closes)) return 0;
      t2 = this.takeStep(t2);
      if (closes) return this.commit(t1, t2, gain - instance.cost(t2, t1));
    }
    return 0;
  }

  /** Chooses the first step that closes into a shorter tour, and returns true, or else the one that gains most. */
  private chooseStep(t1: i32, t2: i32, gain: i32): bool {
    const arrayTour = this.arrayTour;
    const near = this.instance.near;
    const nearCosts = this.instance.nearCosts;
    const instance = this.instance;
    const last = arrayTour.size - 1;
    this.chosenGain = 0;
    let work = 30;
    const breadth = this.chainSize === 0 ? SLOTS : LATER_T3_BREADTH;
    for (let slot3 = t2 * SLOTS, end3 = slot3 + breadth; slot3 < end3 && nearCosts[slot3] < gain; slot3++) {
      const t3 = near[slot3];
      const r3 = this.rankOf(t3);
      if (r3 < 2 || r3 === last) continue;
      for (let r4 = r3 - 1; r4 <= r3 + 1; r4 += 2) {
        const t4 = this.nodeAt(r4);
        if (arrayTour.isFixed(t3, t4)) continue;
        const gain4 = gain - nearCosts[slot3] + instance.cost(t3, t4);
        if (r4 < r3 && gain4 > instance.cost(t4, t1)) return this.choose(r3, r4, NONE, NONE, gain4);

        for (let slot5 = t4 * SLOTS, end5 = slot5 + T5_BREADTH; slot5 < end5 && nearCosts[slot5] < gain4; slot5++) {
          const t5 = near[slot5];
          const r5 = this.rankOf(t5);
          work += 15;
          // With t4 after t3, the ranks up to t3 have become a ring, which the second cut must open.
          if (r5 === NONE || r5 === r3 || r5 === last || (r4 > r3 ? r5 > r3 : r5 === r4 - 1)) continue;
          const lowest = r5 > r3 || (r4 > r3 && r5 > 0) ? r5 - 1 : r5 + 1;
          for (let r6 = r5 > r3 ? r5 - 1 : r5 + 1; r6 >= lowest; r6 -= 2) {
            const t6 = this.nodeAt(r6);
            if (arrayTour.isFixed(t5, t6)) continue;
            const gain6 = gain4 - nearCosts[slot5] + instance.cost(t5, t6);
            if (gain6 > instance.cost(t6, t1)) return this.choose(r3, r4, r5, r6, gain6);
            if (gain6 > this.chosenGain && gain6 > nearCosts[t6 * SLOTS] && !this.wasJoined(t3, t4, t5, t6)) {
              this.choose(r3, r4, r5, r6, gain6);
            }
          }
        }
      }
    }
    this.instance.work += work;
    return false;
  }

  private choose(r3: i32, r4: i32, r5: i32, r6: i32, gain: i32): bool {
    const chosen = this.chosen;
    chosen[0] = r3;
    chosen[1] = r4;
    chosen[2] = r5;
    chosen[3] = r6;
    this.chosenGain = gain;
    return true;
  }

  /** Whether the chain joined either edge itself. Cutting it again would only lead round in circles. */
  private wasJoined(t3: i32, t4: i32, t5: i32, t6: i32): bool {
    const chain = this.chain;
    for (let index = 0; index < this.chainSize; index += 2) {
      const a = chain[index];
      const b = chain[index + 1];
      if ((a === t3 && b === t4) || (a === t4 && b === t3) || (a === t5 && b === t6) || (a === t6 && b === t5))
        return true;
    }
    return false;
  }

  /** Notes the chosen step's reversals, and returns the path's new end. */
  private takeStep(t2: i32): i32 {
    const chain = this.chain;
    const chosen = this.chosen;
    const r3 = chosen[0];
    const r4 = chosen[1];
    const r5 = chosen[2];
    const r6 = chosen[3];
    chain[this.chainSize++] = t2;
    chain[this.chainSize++] = this.nodeAt(r3);
    if (r5 !== NONE) {
      chain[this.chainSize++] = this.nodeAt(r4);
      chain[this.chainSize++] = this.nodeAt(r5);
    }
    if (r4 < r3) {
      this.note(0, r4);
      if (r5 !== NONE) this.note(0, r6 < r3 ? r4 - r6 : r6);
    } else {
      this.note(0, min(r5, r6));
      this.note(max(r5, r6), r3);
      if (r6 > r5) this.note(0, r3);
    }
    return this.nodeAt(0);
  }

  private note(low: i32, high: i32): void {
    this.pending[this.pendingSize++] = low;
    this.pending[this.pendingSize++] = high;
  }

  private commit(t1: i32, end: i32, gain: i32): i32 {
    const pending = this.pending;
    for (let index = 0; index < this.pendingSize; index += 2)
      this.arrayTour.reverse(pending[index], pending[index + 1]);
    for (let index = 0; index < this.chainSize; index++) this.wake(this.chain[index]);
    this.wake(end);
    this.wake(t1);
    return gain;
  }

  @inline
  private rankOf(node: i32): i32 {
    const pending = this.pending;
    let rank = this.arrayTour.rankOf(node);
    for (let index = 0; index < this.pendingSize; index += 2) rank = reflect(rank, pending[index], pending[index + 1]);
    return rank;
  }

  @inline
  private nodeAt(rank: i32): i32 {
    const pending = this.pending;
    for (let index = this.pendingSize - 2; index >= 0; index -= 2)
      rank = reflect(rank, pending[index], pending[index + 1]);
    return this.arrayTour.nodeAt(rank);
  }
}

/** Where a rank goes when those from `low` to `high` are reversed. It has no branch, since none could be predicted. */
function reflect(rank: i32, low: i32, high: i32): i32 {
  const outside = ((rank - low) | (high - rank)) >> 31;
  return rank + ((low + high - 2 * rank) & ~outside);
}
