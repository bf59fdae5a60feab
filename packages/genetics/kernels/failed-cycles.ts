// Remembers the AB-cycles whose repair cost more than they gained. The same few cycles come up between most pairs of
// tours and nearly always fail again, so each is passed over for a while, and for longer after each failure.
import { Ints, ints } from './arrays';

/** An entry is a tag from the cycle's hash, its number of failures, and how many more times it is passed over. */
const TAG_MASK = ~0xfff;
const FAILURES_SHIFT = 9;
const SKIPS_MASK = 0x1ff;
const MAX_FAILURES = 4;
const MAX_INDEX_BITS = 17;

export class FailedCycles {
  private readonly entries: Ints;

  constructor(size: i32) {
    this.entries = ints(1 << min(34 - clz(size), MAX_INDEX_BITS));
  }

  /** Returns whether to pass over the cycle this time. */
  @inline
  skips(hash: i32): bool {
    const index = this.indexOf(hash);
    const entry = this.entries[index];
    if (((entry ^ hash) & TAG_MASK) !== 0 || (entry & SKIPS_MASK) === 0) return false;
    this.entries[index] = entry - 1;
    return true;
  }

  /** The number of skips doubles with each failure. */
  add(hash: i32, firstSkips: i32): void {
    const index = this.indexOf(hash);
    const entry = this.entries[index];
    const before = ((entry ^ hash) & TAG_MASK) === 0 ? (entry & ~TAG_MASK) >> FAILURES_SHIFT : 0;
    const failures = min(before + 1, MAX_FAILURES);
    this.entries[index] =
      (hash & TAG_MASK) | (failures << FAILURES_SHIFT) | min(SKIPS_MASK, firstSkips << (failures - 1));
  }

  @inline
  private indexOf(hash: i32): i32 {
    return ((hash * 0x2c1b3c6d) >>> 8) & (this.entries.length - 1);
  }
}
