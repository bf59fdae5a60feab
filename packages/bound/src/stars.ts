import type { AllPairs } from './all-pairs.js';
import type { Network } from './network.js';
import type { OneTree } from './one-tree.js';

/** A node with more surplus edges than this, or than a quarter of the nodes, is the centre of a star. */
const MAX_SURPLUS = 10;
/** One centre hides the next, and each takes another tree to find. */
const MAX_ROUNDS = 8;
/** Far above any distance, so that a node with this penalty becomes a leaf. */
const BANISHED = 1e200;

/**
 * A matrix may have nodes that are close to all, such as a dummy depot or the gap of a one-way path. The tree is then a
 * star, which tells the ascent nothing of the distances that matter. This gives each centre the penalty at which it is
 * no shortcut, and spans the tree again. Returns false if `shouldStop` cut it short.
 */
export function dissolveStars(
  { instance, distance }: Network,
  tree: OneTree,
  allPairs: AllPairs,
  penalties: Float64Array,
  shouldStop: () => boolean,
): boolean {
  const mostSurplus = Math.min(MAX_SURPLUS, instance.size / 4);
  const centres: number[] = [];
  for (let round = 0; instance.matrix && round < MAX_ROUNDS; round++) {
    const found = [...tree.surplus.keys()].filter((node) => tree.surplus[node] > mostSurplus && penalties[node] === 0);
    if (found.length === 0) break;
    for (const node of found) penalties[node] = BANISHED;
    centres.push(...found);
    if (!allPairs.span(penalties, shouldStop)) return false;
  }
  if (centres.length === 0) return true;

  let longest = 0;
  for (let edge = 0; edge < tree.edges; edge++) {
    const [a, b] = tree.ends.subarray(2 * edge, 2 * edge + 2);
    if (penalties[a] + penalties[b] === 0) longest = Math.max(longest, distance(a, b));
  }
  for (const node of centres) penalties[node] = longest;
  if (!allPairs.span(penalties, shouldStop)) return false;
  tree.attachHub(penalties);
  return true;
}
