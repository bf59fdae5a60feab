// Turns any dual values into a true lower bound, in whole numbers that doubles hold exactly. A tour costs at least the
// dual objective plus the reduced costs of its edges, so it costs at least that objective plus every negative reduced
// cost. An inaccurate LP can therefore weaken the bound, but cannot make it false.
import { MAX_FIXED_POINT } from '../certificate/format.js';
import type { Cut, NodeSet } from '../cuts/cut.js';
import { type Groups, groupsOf } from '../cuts/support-graph.js';
import type { ProofGraph } from '../graph.js';

/** Whole dual values. `cuts` begins with all of the subproblem's branching decisions. */
export interface Duals {
  readonly nodes: Float64Array;
  readonly cuts: readonly Cut[];
  readonly values: readonly number[];
}

/** The edges that a shorter tour may use, and those that it must use, as ascending keys. Plain data. */
export interface EdgeDomain {
  /** Null for all pairs of nodes. It includes the fixed edges. */
  readonly allowed: Int32Array | null;
  readonly fixed: Int32Array;
}

export interface Pricing {
  /** In fixed point. No tour within the domain and the decisions costs less. */
  readonly bound: number;
  /** The edges outside the LP with the most negative reduced costs. */
  readonly entering: number[];
}

/** A reduced cost must be below minus this to bring an edge in, since rounding the duals moves it by a few units. */
const ROUNDING_NOISE = 8;
const ENTERING_PER_NODE = 3;
const MAX_ALLOWED_PER_NODE = 100;
const NODES_BETWEEN_YIELDS = 64;

export class Pricer {
  private readonly graph: ProofGraph;
  private readonly domain: EdgeDomain;
  private readonly duals: Duals;
  private readonly sets: NodeSet[];
  private readonly setValues: Float64Array;
  /** For each node, the indices of the sets that hold it. */
  private readonly setsOfNode: Groups;
  /** A node's dual value plus those of its sets. An edge gets back twice the value of each set that holds both ends. */
  private readonly potential: Float64Array;

  constructor(graph: ProofGraph, domain: EdgeDomain, duals: Duals) {
    this.graph = graph;
    this.domain = domain;
    this.duals = duals;
    const valueOfSet = new Map<NodeSet, number>();
    for (const [index, cut] of duals.cuts.entries()) {
      for (const set of cut.sets) valueOfSet.set(set, (valueOfSet.get(set) ?? 0) + duals.values[index]);
    }
    this.sets = [...valueOfSet.keys()];
    this.setValues = Float64Array.from(valueOfSet.values());
    this.potential = duals.nodes.slice();
    const nodes = new Int32Array(this.sets.reduce((sum, set) => sum + set.size, 0));
    const owners = new Int32Array(nodes.length);
    for (let index = 0, count = 0; index < this.sets.length; index++) {
      const { ranges } = this.sets[index];
      for (let at = 0; at < ranges.length; at += 2) {
        for (let node = ranges[at]; node < ranges[at + 1]; node++, count++) {
          nodes[count] = node;
          owners[count] = index;
          this.potential[node] += this.setValues[index];
        }
      }
    }
    const { first, members } = groupsOf(nodes, graph.size);
    for (let at = 0; at < members.length; at++) members[at] = owners[members[at]];
    this.setsOfNode = { first, members };
  }

  *price(columns: ReadonlySet<number>): Generator<void, Pricing> {
    const { size } = this.graph;
    const fixed = new Set(this.domain.fixed);
    const negative: { key: number; cost: number }[][] = [];
    let negativeSum = 0;
    yield* this.scan(0, (key, cost) => {
      if (fixed.has(key)) return;
      negativeSum += cost;
      if (cost >= -ROUNDING_NOISE || columns.has(key)) return;
      const node = (key / size) | 0;
      negative[node] ??= [];
      const best = negative[node];
      if (best.length === ENTERING_PER_NODE && cost >= best[ENTERING_PER_NODE - 1].cost) return;
      best[Math.min(best.length, ENTERING_PER_NODE - 1)] = { key, cost };
      best.sort((a, b) => a.cost - b.cost);
    });
    const entering = negative.flat().map(({ key }) => key);
    if (!this.isWithinRange() || !Number.isSafeInteger(negativeSum)) return { bound: -Infinity, entering };

    const { nodes, cuts, values } = this.duals;
    let bound = BigInt(negativeSum);
    for (const value of nodes) bound += 2n * BigInt(value);
    for (const [index, cut] of cuts.entries()) bound += BigInt(cut.rhs) * BigInt(values[index]);
    for (const cost of this.reducedCostsOf(this.domain.fixed)) bound += BigInt(cost);
    return {
      bound: bound < Number.MIN_SAFE_INTEGER ? -Infinity : Math.min(Number(bound), Number.MAX_SAFE_INTEGER),
      entering,
    };
  }

  /**
   * Rules out each edge whose reduced cost is above `gap`, the cutoff less these duals' bound, and fixes each whose
   * reduced cost is below minus that. Returns null if too many edges remain to list.
   */
  *narrow(gap: number): Generator<void, EdgeDomain | null> {
    const fixed = new Set(this.domain.fixed);
    const allowed = [...fixed];
    const maxAllowed = MAX_ALLOWED_PER_NODE * this.graph.size;
    const steps = this.scan(gap + 1, (key, cost) => {
      if (fixed.has(key)) return;
      allowed.push(key);
      if (-cost > gap) fixed.add(key);
    });
    while (allowed.length <= maxAllowed && !steps.next().done) yield;
    if (allowed.length > maxAllowed) return null;
    return { allowed: new Int32Array(allowed).sort(), fixed: Int32Array.from(fixed).sort() };
  }

  /** Within these limits, which are also the checker's, no sum in a reduced cost is rounded. */
  private isWithinRange(): boolean {
    const { nodes, cuts, values } = this.duals;
    const total = cuts.reduce((sum, cut, index) => sum + cut.sets.length * Math.abs(values[index]), 0);
    return total <= MAX_FIXED_POINT && nodes.every((value) => Math.abs(value) <= MAX_FIXED_POINT);
  }

  /** Visits each edge of the domain whose reduced cost is below `limit`. */
  private *scan(limit: number, visit: (key: number, reducedCost: number) => void): Generator<void> {
    const { allowed } = this.domain;
    if (allowed) {
      const costs = this.reducedCostsOf(allowed);
      for (let at = 0; at < allowed.length; at++) if (costs[at] < limit) visit(allowed[at], costs[at]);
      return;
    }
    const steps = new Float64Array(this.graph.size + 1);
    for (let node = 0; node < this.graph.size; node++) {
      this.scanPairsOf(node, steps, limit, visit);
      if (node % NODES_BETWEEN_YIELDS === NODES_BETWEEN_YIELDS - 1) yield;
    }
  }

  /** `steps` is scratch space for the changes, from one node to the next, of the value of the sets shared with `a`. */
  private scanPairsOf(a: number, steps: Float64Array, limit: number, visit: (key: number, cost: number) => void): void {
    const { graph, potential, setValues } = this;
    const { first, members } = this.setsOfNode;
    const { size, coarseUnit } = graph;
    const coarseCosts = graph.coarseCostsFrom(a);
    steps.fill(0, a);
    for (let index = first[a]; index < first[a + 1]; index++) {
      const { ranges } = this.sets[members[index]];
      for (let at = ranges.length - 2; at >= 0 && ranges[at + 1] > a + 1; at -= 2) {
        steps[Math.max(ranges[at], a + 1)] += setValues[members[index]];
        steps[ranges[at + 1]] -= setValues[members[index]];
      }
    }
    for (let b = a + 1, shared = 0; b < size; b++) {
      shared += steps[b];
      const dual = potential[a] + potential[b] - 2 * shared;
      const units = coarseCosts[b - a - 1];
      if (units > 0 && units * coarseUnit - dual >= limit) continue;
      const cost = graph.cost(a, b) - dual;
      if (cost < limit) visit(a * size + b, cost);
    }
  }

  /** The keys must ascend. */
  private reducedCostsOf(keys: Int32Array): Float64Array {
    const { graph, potential, setValues } = this;
    const { first, members } = this.setsOfNode;
    const sharedValue = new Float64Array(this.sets.length);
    const costs = new Float64Array(keys.length);
    for (let at = 0; at < keys.length; ) {
      const a = (keys[at] / graph.size) | 0;
      for (let index = first[a]; index < first[a + 1]; index++) sharedValue[members[index]] = setValues[members[index]];
      for (; at < keys.length && keys[at] < (a + 1) * graph.size; at++) {
        const b = keys[at] - a * graph.size;
        let shared = 0;
        for (let index = first[b]; index < first[b + 1]; index++) shared += sharedValue[members[index]];
        costs[at] = graph.cost(a, b) - potential[a] - potential[b] + 2 * shared;
      }
      for (let index = first[a]; index < first[a + 1]; index++) sharedValue[members[index]] = 0;
    }
    return costs;
  }
}
