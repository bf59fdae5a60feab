// Initial penalties for nodes that are close to all others.

import type { CompleteGraph } from './complete-graph.js';
import type { ExactSpanningTree } from './exact-spanning-tree.js';
import type { OneTree } from './one-tree.js';

/** A node whose degree exceeds 2 by more than this, or by a quarter of the nodes, is the centre of a star. */
const MAX_DEGREE_EXCESS = 10;
/** One centre hides the next, and each takes another tree to find. */
const MAX_ROUNDS = 8;
/** Far above any distance, so that a node with this penalty becomes a leaf. */
const PROHIBITIVE_PENALTY = 1e200;

/**
 * A matrix may have nodes that are close to all others, such as a dummy depot. The minimum tree is then a star, which
 * tells the ascent nothing about the other distances. This gives each centre a penalty at which it is no shortcut, and
 * computes the tree again. Returns false if `shouldStop` cut it short.
 */
export function penaliseStarCentres(
  { instance, distance }: CompleteGraph,
  tree: OneTree,
  exactTree: ExactSpanningTree,
  penalties: Float64Array,
  shouldStop: () => boolean,
): boolean {
  const maxExcess = Math.min(MAX_DEGREE_EXCESS, instance.size / 4);
  const centres: number[] = [];
  for (let round = 0; instance.matrix && round < MAX_ROUNDS; round++) {
    const found = [...tree.degreeExcess.keys()].filter(
      (node) => tree.degreeExcess[node] > maxExcess && penalties[node] === 0,
    );
    if (found.length === 0) break;
    for (const node of found) penalties[node] = PROHIBITIVE_PENALTY;
    centres.push(...found);
    if (!exactTree.span(penalties, shouldStop)) return false;
  }
  if (centres.length === 0) return true;

  let longest = 0;
  for (let edge = 0; edge < tree.edges; edge++) {
    const [a, b] = tree.ends.subarray(2 * edge, 2 * edge + 2);
    if (penalties[a] + penalties[b] === 0) longest = Math.max(longest, distance(a, b));
  }
  for (const node of centres) penalties[node] = longest;
  if (!exactTree.span(penalties, shouldStop)) return false;
  tree.attachSpecialNode(penalties);
  return true;
}
