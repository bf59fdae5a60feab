// Karp's patching: merges cycles into one tour by exchanging two edges at a time, the cheapest exchange first.
import { NONE } from '../instance.js';
import type { Distance } from '../metrics.js';
import type { Arcs, Spend } from './b-matching.js';

/**
 * `next` gives each node's successor, and is changed in place. One new edge of each exchange is among `arcs`. A cycle
 * is turned round only if `isSymmetric`. Returns the tour, or null if there is no way, or no time.
 */
export function patchCycles(
  next: Int32Array,
  arcs: Arcs,
  cost: Distance,
  isSymmetric: boolean,
  spend: Spend,
): Int32Array | null {
  const cycles = new Cycles(next);
  const { previous, label } = cycles;
  while (cycles.count > 1) {
    if (!spend(arcs.columns.length)) return null;
    let best: { a: number; b: number; turns: boolean; added: number } | null = null;
    const before = cycles.count;
    for (let arc = 0; arc < arcs.columns.length; arc++) {
      const [a, b] = [(arc / arcs.width) | 0, arcs.columns[arc]];
      for (let way = 0; way <= Number(isSymmetric) && b !== NONE && label[a] !== label[b]; way++) {
        const turns = way === 1;
        const after = turns ? previous[a] : next[a];
        const added = cost(a, b) + cost(previous[b], after) - cost(a, after) - cost(previous[b], b);
        // Nothing can be cheaper than a free exchange, so it need not wait for the end of the scan.
        if (added <= 0) cycles.merge(a, b, turns);
        else if (added < (best?.added ?? Infinity)) best = { a, b, turns, added };
      }
    }
    if (cycles.count < before) continue;
    if (!best) return null;
    cycles.merge(best.a, best.b, best.turns);
  }
  return Int32Array.from(cycles.nodesFrom(0));
}

class Cycles {
  count = 0;
  readonly previous: Int32Array;
  /** Equal for the nodes of one cycle. */
  readonly label: Int32Array;
  private readonly next: Int32Array;

  constructor(next: Int32Array) {
    this.next = next;
    this.previous = new Int32Array(next.length);
    this.label = new Int32Array(next.length).fill(NONE);
    for (let first = 0; first < next.length; first++) {
      this.previous[next[first]] = first;
      if (this.label[first] !== NONE) continue;
      for (const node of this.nodesFrom(first)) this.label[node] = first;
      this.count++;
    }
  }

  nodesFrom(first: number): number[] {
    const nodes = [first];
    for (let node = this.next[first]; node !== first; node = this.next[node]) nodes.push(node);
    return nodes;
  }

  /** Makes `b` follow `a`, after reversing the cycle of `a` if it `turns`. */
  merge(a: number, b: number, turns: boolean): void {
    const { next, previous, label } = this;
    for (const node of this.nodesFrom(a)) {
      label[node] = label[b];
      if (turns) [next[node], previous[node]] = [previous[node], next[node]];
    }
    const [after, before] = [next[a], previous[b]];
    [next[a], previous[b]] = [b, a];
    [next[before], previous[after]] = [after, before];
    this.count--;
  }
}
