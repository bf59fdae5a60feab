// Chooses the set to branch on. A tour crosses any set's border an even number of times, so a border between 2 and 4
// is cut off in both children. For a set of two nodes that is the usual branch on their edge.
import type { CutFactory, NodeSet } from '../cuts/cut.js';
import type { ProofGraph } from '../graph.js';
import type { Relaxation } from '../lp/relaxation.js';

const EDGE_CANDIDATES = 6;
const SET_CANDIDATES = 6;
const TRIAL_ITERATIONS = 40;
const FRACTIONAL = 1e-5;

export interface Branching {
  readonly set: NodeSet;
  readonly estimates: readonly number[];
}

/** Strong branching: tries a few pivots on each candidate's children. Returns null if the solution is whole. */
export function* chooseBranch(
  lp: Relaxation,
  graph: ProofGraph,
  factory: CutFactory,
  cutoff: number,
): Generator<void, Branching | null> {
  const candidates = [...new Set([...edgeCandidates(lp, graph, factory), ...setCandidates(lp)])];
  if (candidates.length === 0) return null;
  const { objective } = lp;
  const trials = yield* lp.tryBranches(candidates, TRIAL_ITERATIONS, cutoff);
  const floor = 1e-3 * Math.abs(cutoff - objective) + 1;
  const scores = trials.map(([two, four]) => Math.max(two - objective, floor) * Math.max(four - objective, floor));
  const best = Math.max(0, scores.indexOf(Math.max(...scores)));
  return { set: candidates[best], estimates: trials[best] };
}

/** Long edges near one half. */
function edgeCandidates({ support }: Relaxation, graph: ProofGraph, factory: CutFactory): NodeSet[] {
  const { size, first, head, weight } = support;
  const edges: { a: number; b: number; score: number }[] = [];
  for (let a = 0; a < size; a++) {
    for (let arc = first[a]; arc < first[a + 1]; arc++) {
      const [b, fraction] = [head[arc], Math.min(weight[arc], 1 - weight[arc])];
      if (a < b && fraction > FRACTIONAL) edges.push({ a, b, score: fraction ** 2 * (Math.abs(graph.cost(a, b)) + 1) });
    }
  }
  edges.sort((one, other) => other.score - one.score);
  return edges.slice(0, EDGE_CANDIDATES).map(({ a, b }) => factory.setOf([a, b]));
}

/** Handles and teeth with a border near 3, in the cuts that hold the objective up the most. */
function setCandidates(lp: Relaxation): NodeSet[] {
  const { cuts, values } = lp.duals();
  const scores = new Map<NodeSet, number>();
  for (const [index, { sets }] of cuts.entries()) {
    for (const set of sets) {
      const fraction = 1 - Math.abs(lp.support.borderOf(set) - 3);
      if (fraction > 0.2) scores.set(set, (scores.get(set) ?? 0) + fraction ** 2 * values[index]);
    }
  }
  const ranked = [...scores].sort((one, other) => other[1] - one[1]);
  return ranked.slice(0, SET_CANDIDATES).map(([set]) => set);
}
