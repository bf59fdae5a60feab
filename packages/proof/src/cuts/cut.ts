// Subtour and comb inequalities. Both say that a tour crosses the borders of some node sets at least so many times.

/** A set of nodes. Cuts share one object for equal sets, so that its border is summed once for each LP solution. */
export class NodeSet {
  /** Ascending pairs: the first node of a range, and the node after its last. */
  readonly ranges: Int32Array;
  readonly id: number;
  readonly size: number;
  /** The LP solution that `border` was summed for. */
  summedFor: object | null = null;
  border = 0;

  constructor(id: number, ranges: Int32Array) {
    this.id = id;
    this.ranges = ranges;
    this.size = 0;
    for (let at = 0; at < ranges.length; at += 2) this.size += ranges[at + 1] - ranges[at];
  }

  /** Writes `value` into the entry of each of its nodes. */
  mark(marks: Int32Array, value: number): void {
    const { ranges } = this;
    for (let at = 0; at < ranges.length; at += 2) {
      for (let node = ranges[at], end = ranges[at + 1]; node < end; node++) marks[node] = value;
    }
  }

  nodes(): number[] {
    const { ranges } = this;
    const nodes: number[] = [];
    for (let at = 0; at < ranges.length; at += 2) {
      for (let node = ranges[at]; node < ranges[at + 1]; node++) nodes.push(node);
    }
    return nodes;
  }
}

export interface Cut {
  /** One set for a subtour inequality. For a comb, the handle and then the teeth. */
  readonly sets: readonly NodeSet[];
  /** The least number of crossings: 2 for a subtour inequality, and 3k + 1 for a comb with k teeth. */
  readonly rhs: number;
}

/** Makes sets and cuts, one object for each distinct one. It refuses a cut that is not valid for every tour. */
export class CutFactory {
  private readonly size: number;
  private readonly sets = new Map<string, NodeSet>();
  private readonly cuts = new Map<string, Cut>();
  private readonly marks: Int32Array;
  private nextId = 0;

  constructor(size: number) {
    this.size = size;
    this.marks = new Int32Array(size);
  }

  get cutCount(): number {
    return this.cuts.size;
  }

  setOfRanges(ranges: ArrayLike<number>): NodeSet {
    const key = String.fromCharCode.apply(null, ranges as number[]);
    let set = this.sets.get(key);
    if (!set) {
      set = new NodeSet(this.nextId++, Int32Array.from(ranges));
      this.sets.set(key, set);
    }
    return set;
  }

  /** The nodes must be distinct. */
  setOf(nodes: ArrayLike<number>): NodeSet {
    return this.setOfRanges(rangesOf(nodes));
  }

  /** The set or its complement, whichever is smaller. Both have the same border. */
  smallerSideOf(nodes: ArrayLike<number>): NodeSet {
    const ranges = rangesOf(nodes);
    if (2 * nodes.length <= this.size) return this.setOfRanges(ranges);
    const complement = [0, ...ranges, this.size];
    return this.setOfRanges(complement.slice(ranges[0] === 0 ? 2 : 0, ranges.at(-1) === this.size ? -2 : undefined));
  }

  /** Returns null unless the sets form a subtour or comb inequality. */
  cutOf(sets: readonly NodeSet[]): Cut | null {
    const key = keyOf(sets);
    let cut = this.cuts.get(key);
    if (cut) return cut;
    if (!this.isValid(sets)) return null;
    cut = { sets, rhs: sets.length === 1 ? 2 : 3 * sets.length - 2 };
    this.cuts.set(key, cut);
    return cut;
  }

  /** Reads what `packCuts` wrote. */
  unpack(packed: Int32Array): Cut[] {
    return unpackRanges(packed).map((sets) => {
      const cut = this.cutOf(sets.map((ranges) => this.setOfRanges(ranges)));
      if (!cut) throw new Error('A subproblem holds a cut that is not a subtour or comb inequality.');
      return cut;
    });
  }

  /** Forgets all other cuts and their sets, to free their memory. */
  retain(cuts: Iterable<Cut>): void {
    this.cuts.clear();
    const used = new Set<NodeSet>();
    for (const cut of cuts) {
      this.cuts.set(keyOf(cut.sets), cut);
      for (const set of cut.sets) used.add(set);
    }
    for (const [key, set] of this.sets) if (!used.has(set)) this.sets.delete(key);
  }

  private isValid([handle, ...teeth]: readonly NodeSet[]): boolean {
    if (teeth.length === 0) return handle.size > 0 && handle.size < this.size;
    if (teeth.length < 3 || teeth.length % 2 === 0) return false;
    const [OUTSIDE, INSIDE, TAKEN] = [0, 1, 2];
    const marks = this.marks.fill(OUTSIDE);
    handle.mark(marks, INSIDE);
    return teeth.every(({ ranges }) => {
      let seen = 0;
      for (let at = 0; at < ranges.length; at += 2) {
        for (let node = ranges[at]; node < ranges[at + 1]; node++) {
          seen |= 1 << marks[node];
          marks[node] = TAKEN;
        }
      }
      return seen === ((1 << OUTSIDE) | (1 << INSIDE));
    });
  }
}

function keyOf(sets: readonly NodeSet[]): string {
  const teeth = sets.slice(1).map((set) => set.id);
  return `${sets[0].id}:${teeth.sort((a, b) => a - b)}`;
}

function rangesOf(nodes: ArrayLike<number>): number[] {
  const sorted = new Int32Array(nodes).sort();
  const ranges: number[] = [];
  for (let at = 0; at < sorted.length; at++) {
    if (at > 0 && sorted[at - 1] === sorted[at] - 1) ranges[ranges.length - 1]++;
    else ranges.push(sorted[at], sorted[at] + 1);
  }
  return ranges;
}

/** Cuts as plain data: for each, its number of sets, and for each set the length of its ranges and the ranges. */
export function packCuts(cuts: readonly Cut[]): Int32Array {
  const packed: number[] = [];
  for (const { sets } of cuts) {
    packed.push(sets.length);
    for (const { ranges } of sets) {
      packed.push(ranges.length);
      for (let at = 0; at < ranges.length; at++) packed.push(ranges[at]);
    }
  }
  return new Int32Array(packed);
}

/** For each packed cut, the ranges of each of its sets. */
export function unpackRanges(packed: Int32Array): Int32Array[][] {
  const cuts: Int32Array[][] = [];
  for (let at = 0; at < packed.length; ) {
    const sets: Int32Array[] = [];
    for (let left = packed[at++]; left > 0; left--, at += packed[at] + 1) {
      sets.push(packed.subarray(at + 1, at + 1 + packed[at]));
    }
    cuts.push(sets);
  }
  return cuts;
}
