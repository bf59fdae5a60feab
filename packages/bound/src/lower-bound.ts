// Held and Karp's lower bound, from "The traveling-salesman problem and minimum spanning trees" (1970).
import { type Cities, candidatesOf, type Instance, TSPLIB_METRICS } from '@twintour/geometry';
import { allPairsOf } from './all-pairs.js';
import { Ascent } from './ascent.js';
import { clustersOf } from './clusters.js';
import { type Network, networkOf } from './network.js';
import { OneTree } from './one-tree.js';
import { Schedule } from './schedule.js';
import { SparseGraph } from './sparse-graph.js';
import { dissolveStars } from './stars.js';

/** The time that a bound may take. */
export interface Patience {
  /** The share that is used of the time allowed, or always 0. The ascent aims to end at 1. */
  spent(): number;
  /** True when the best bound so far will have to do. */
  shouldStop(): boolean;
}

/** Penalties can blunt the search among boxes, so a proof is given up past this much work, beside the first one's. */
const PROOF_WORK = { times: 8, plus: 2e7 };

/**
 * A length, in the user's units, that no route is below. `space` is the cities' reduction, and must not be trivial.
 * Returns null if it was stopped before it had proved anything.
 */
export function lowerBoundOf(cities: Cities, instance: Instance, patience: Patience): number | null {
  const bound = heldKarp(networkOf(cities, instance), patience);
  if (bound === null) return null;
  if (cities.matrix) return isWhole(cities.matrix, cities.count) ? Math.ceil(bound) + 0 : bound;
  if (!(TSPLIB_METRICS as readonly string[]).includes(cities.metric)) return bound;
  // A city that has no node can shorten a route, but only through rounding, and so by 1 at most.
  return Math.max(0, Math.ceil(bound) - (cities.count - instance.cities.count));
}

function heldKarp(network: Network, { spent, shouldStop }: Patience): number | null {
  const tree = new OneTree(network);
  const allPairs = allPairsOf(network, tree);
  const penalties = new Float64Array(network.instance.size);
  if (shouldStop() || !allPairs.span(penalties, shouldStop)) return null;
  tree.attachHub(penalties);
  let best = tree.bound(penalties);

  const spentOnProof = spent();
  const mostWork = PROOF_WORK.times * allPairs.work + PROOF_WORK.plus;
  const candidates = spentOnProof < 0.5 ? candidatesOf(network.instance, shouldStop) : null;
  if (!candidates || !dissolveStars(network, tree, allPairs, penalties, shouldStop)) return best;
  const graph = new SparseGraph(network, tree, candidates);
  graph.include(tree.ends);
  const ascent = new Ascent(penalties, clustersOf(network, tree, penalties));

  for (
    const schedule = new Schedule(network.instance.size, spent, spentOnProof);
    !shouldStop() && schedule.advance();
  ) {
    ascent.step(tree, schedule.rate);
    const workLimit = allPairs.work + mostWork;
    const proven = schedule.provesNow && allPairs.span(penalties, () => allPairs.work > workLimit || shouldStop());
    if (!proven) graph.span(penalties);
    tree.attachHub(penalties);
    if (!proven) continue;
    best = Math.max(best, tree.bound(penalties));
    if (tree.isTour) break;
    // The ascent would otherwise go on gaining from the absence of these edges.
    graph.include(tree.ends);
  }
  return best;
}

function isWhole(matrix: Float64Array, count: number): boolean {
  return matrix.every((distance, index) => Number.isInteger(distance) || index % (count + 1) === 0);
}
