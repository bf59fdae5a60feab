// Single-linkage clusters, which let the ascent change the penalties of a whole group of nodes at once.
import type { CompleteGraph } from './complete-graph.js';
import type { OneTree } from './one-tree.js';

/** The spacing around a node is the merge height of its first cluster with this many nodes. */
const NEIGHBOURHOOD = 4;

/**
 * The clusters that form as a spanning tree's edges join, shortest first. The nodes themselves come first, every
 * cluster comes before its parent, and the last one holds all.
 */
export interface Clusters {
  readonly parent: Int32Array;
  /** The ascent's step size: for a node the spacing around it, and for a cluster its distance from the next one. */
  readonly stepScale: Float64Array;
}

export function clustersOf(
  { specialNode, distance }: CompleteGraph,
  { ends }: OneTree,
  penalties: Float64Array,
): Clusters {
  const weightOf = (a: number, b: number): number => distance(a, b) + penalties[a] + penalties[b];
  const lengths = new Float64Array(specialNode - 1).map((_, edge) => weightOf(ends[2 * edge], ends[2 * edge + 1]));
  const order = new Int32Array(specialNode - 1).map((_, edge) => edge).sort((a, b) => lengths[a] - lengths[b]);
  const baseline = Math.min(0, lengths[order[0]]);

  const count = 2 * specialNode - 1;
  const parent = new Int32Array(count);
  const height = new Float64Array(count);
  const size = new Int32Array(count).fill(1, 0, specialNode);
  const ancestor = new Int32Array(count).map((_, cluster) => cluster);
  for (let cluster = specialNode; cluster < count; cluster++) {
    const edge = order[cluster - specialNode];
    height[cluster] = lengths[edge] - baseline;
    for (let end = 0; end < 2; end++) {
      const child = topOf(ancestor, ends[2 * edge + end]);
      parent[child] = ancestor[child] = cluster;
      size[cluster] += size[child];
    }
  }

  const spacing = new Float64Array(count).fill(height[count - 1] || 1);
  const stepScale = new Float64Array(count);
  for (let cluster = count - 2; cluster >= 0; cluster--) {
    const isNeighbourhood = size[cluster] >= NEIGHBOURHOOD && height[cluster] > 0;
    spacing[cluster] = isNeighbourhood ? height[cluster] : spacing[parent[cluster]];
    stepScale[cluster] = cluster < specialNode ? spacing[cluster] : height[parent[cluster]] - height[cluster];
  }
  return { parent, stepScale };
}

function topOf(ancestor: Int32Array, node: number): number {
  let cluster = node;
  while (ancestor[cluster] !== cluster) {
    ancestor[cluster] = ancestor[ancestor[cluster]];
    cluster = ancestor[cluster];
  }
  return cluster;
}
