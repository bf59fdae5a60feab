// A 1-tree bound for cities along a line. A closed tour must run the line's length twice, but the ascent would need a
// step for every city to find that out, so the penalties are set directly.
import type { CompleteGraph } from './complete-graph.js';
import { exactSpanningTreeOf, PrimTree } from './exact-spanning-tree.js';
import { OneTree } from './one-tree.js';

/** The cities count as a line if their diameter is at least this share of the bound without penalties. */
const MIN_DIAMETER_SHARE = 0.3;
/** The full penalties make most edges tie, which defeats the box search. Beyond this size they are scaled down. */
const MAX_NODES_FOR_PRIM = 15_000;
const REDUCED_SLOPE = 0.95;
const MAX_WORK_PER_NODE = 5000;

/** Each node's penalty is minus its distance from the special node. Returns -Infinity where that does not apply. */
export function lineBound(graph: CompleteGraph, plainBound: number, shouldStop: () => boolean): number {
  const { instance, distance, specialNode } = graph;
  if (instance.hasDummy || instance.directed) return -Infinity;
  const farthestFrom = (origin: number): number => {
    let farthest = 0;
    for (let node = 1; node < instance.size; node++)
      if (distance(origin, node) > distance(origin, farthest)) farthest = node;
    return farthest;
  };
  const end = farthestFrom(0);
  if (distance(end, farthestFrom(end)) < MIN_DIAMETER_SHARE * plainBound) return -Infinity;

  const isSmall = instance.size <= MAX_NODES_FOR_PRIM;
  const slope = isSmall ? 1 : REDUCED_SLOPE;
  const penalties = new Float64Array(instance.size).map((_, node) => -slope * distance(node, specialNode));
  const tree = new OneTree(graph);
  const exactTree = isSmall ? new PrimTree(graph, tree) : exactSpanningTreeOf(graph, tree);
  if (
    !exactTree.span(penalties, () => shouldStop() || (!isSmall && exactTree.work > MAX_WORK_PER_NODE * instance.size))
  )
    return -Infinity;
  tree.attachSpecialNode(penalties);
  return tree.bound(penalties);
}
