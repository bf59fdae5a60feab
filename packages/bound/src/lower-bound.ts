// Held and Karp's lower bound, from "The traveling-salesman problem and minimum spanning trees" (1970).
import { type Cities, candidatesOf, type Instance, TSPLIB_METRICS } from '@twintour/geometry';
import { Ascent } from './ascent.js';
import { assignmentBound } from './assignment-bound.js';
import { CandidateGraph } from './candidate-graph.js';
import { clustersOf } from './clusters.js';
import { type CompleteGraph, completeGraphOf } from './complete-graph.js';
import { exactSpanningTreeOf } from './exact-spanning-tree.js';
import { lineBound } from './line-bound.js';
import { OneTree } from './one-tree.js';
import { Schedule } from './schedule.js';
import { penaliseStarCentres } from './star-penalties.js';

/** The time that a bound may take. */
export interface TimeBudget {
  /** The used share of the time allowed, or always 0. The ascent aims to end at 1. */
  spent(): number;
  /** True when the ascent must return the best bound so far. */
  shouldStop(): boolean;
}

/** Penalties can weaken the box search's pruning, so an exact tree is abandoned at this multiple of the first one's work. */
const EXACT_TREE_WORK = { times: 8, plus: 2e7 };

/**
 * A length, in the user's units, that no route is below. `instance` is the cities' reduction, and must not be trivial.
 * Returns null if it was stopped before it had proved anything.
 */
export function lowerBoundOf(cities: Cities, instance: Instance, budget: TimeBudget): number | null {
  const bound = heldKarp(completeGraphOf(cities, instance), budget);
  if (bound === null) return null;
  if (cities.matrix) return isWhole(cities.matrix, cities.count) ? Math.ceil(bound) + 0 : bound;
  if (!(TSPLIB_METRICS as readonly string[]).includes(cities.metric)) return bound;
  // A city that has no node can shorten a route, but only through rounding, and so by 1 at most.
  return Math.max(0, Math.ceil(bound) - (cities.count - instance.cities.count));
}

function heldKarp(graph: CompleteGraph, { spent, shouldStop }: TimeBudget): number | null {
  const tree = new OneTree(graph);
  const exactTree = exactSpanningTreeOf(graph, tree);
  const penalties = new Float64Array(graph.instance.size);
  if (shouldStop() || !exactTree.span(penalties, shouldStop)) return null;
  tree.attachSpecialNode(penalties);
  let best = tree.bound(penalties);

  const spentOnExactTree = spent();
  const maxWork = EXACT_TREE_WORK.times * exactTree.work + EXACT_TREE_WORK.plus;
  best = Math.max(best, lineBound(graph, best, shouldStop), assignmentBound(graph, shouldStop));
  const candidates = spentOnExactTree < 0.5 ? candidatesOf(graph.instance, shouldStop) : null;
  if (!candidates || !penaliseStarCentres(graph, tree, exactTree, penalties, shouldStop)) return best;
  const candidateGraph = new CandidateGraph(graph, tree, candidates);
  candidateGraph.include(tree.ends);
  const ascent = new Ascent(penalties, clustersOf(graph, tree, penalties));

  for (
    const schedule = new Schedule(graph.instance.size, spent, spentOnExactTree);
    !shouldStop() && schedule.advance();
  ) {
    ascent.step(tree, schedule.rate);
    const workLimit = exactTree.work + maxWork;
    const isExact = schedule.isExactStep && exactTree.span(penalties, () => exactTree.work > workLimit || shouldStop());
    if (!isExact) candidateGraph.span(penalties);
    tree.attachSpecialNode(penalties);
    if (!isExact) continue;
    best = Math.max(best, tree.bound(penalties));
    if (tree.isTour) break;
    // Without these edges the ascent would keep raising a bound that is valid only for the candidates.
    candidateGraph.include(tree.ends);
  }
  return best;
}

function isWhole(matrix: Float64Array, count: number): boolean {
  return matrix.every((distance, index) => distance === Math.floor(distance) || index % (count + 1) === 0);
}
