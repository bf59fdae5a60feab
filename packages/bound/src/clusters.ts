import type { Network } from './network.js';
import type { OneTree } from './one-tree.js';

/** The spacing round a node is that of its first cluster of so many nodes. */
const NEIGHBOURHOOD = 4;

/**
 * The clusters that form as a spanning tree's edges join, shortest first. The nodes themselves come first, every
 * cluster comes before its parent, and the last one holds all.
 */
export interface Clusters {
  readonly parent: Int32Array;
  /** The distance that matters to a cluster: for a node the spacing round it, otherwise the width of its moat. */
  readonly reach: Float64Array;
}

export function clustersOf({ hub, distance }: Network, { ends }: OneTree, penalties: Float64Array): Clusters {
  const weightOf = (a: number, b: number): number => distance(a, b) + penalties[a] + penalties[b];
  const lengths = new Float64Array(hub - 1).map((_, edge) => weightOf(ends[2 * edge], ends[2 * edge + 1]));
  const order = new Int32Array(hub - 1).map((_, edge) => edge).sort((a, b) => lengths[a] - lengths[b]);
  const ground = Math.min(0, lengths[order[0]]);

  const count = 2 * hub - 1;
  const parent = new Int32Array(count);
  const height = new Float64Array(count);
  const size = new Int32Array(count).fill(1, 0, hub);
  const ancestor = new Int32Array(count).map((_, cluster) => cluster);
  for (let cluster = hub; cluster < count; cluster++) {
    const edge = order[cluster - hub];
    height[cluster] = lengths[edge] - ground;
    for (let end = 0; end < 2; end++) {
      const child = topOf(ancestor, ends[2 * edge + end]);
      parent[child] = ancestor[child] = cluster;
      size[cluster] += size[child];
    }
  }

  const spacing = new Float64Array(count).fill(height[count - 1] || 1);
  const reach = new Float64Array(count);
  for (let cluster = count - 2; cluster >= 0; cluster--) {
    const isNeighbourhood = size[cluster] >= NEIGHBOURHOOD && height[cluster] > 0;
    spacing[cluster] = isNeighbourhood ? height[cluster] : spacing[parent[cluster]];
    reach[cluster] = cluster < hub ? spacing[cluster] : height[parent[cluster]] - height[cluster];
  }
  return { parent, reach };
}

function topOf(ancestor: Int32Array, node: number): number {
  let cluster = node;
  while (ancestor[cluster] !== cluster) {
    ancestor[cluster] = ancestor[ancestor[cluster]];
    cluster = ancestor[cluster];
  }
  return cluster;
}
