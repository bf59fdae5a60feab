// The union-find forest of Borůvka's minimum spanning tree algorithm.
import type { CompleteGraph } from './complete-graph.js';
import type { OneTree } from './one-tree.js';

/**
 * In each round the caller passes edges to `consider`, and then every component merges along its lightest one. Fixed
 * edges are in the forest from the start.
 */
export class BoruvkaForest {
  /** For the root of a component, the weight of its lightest outgoing edge in this round. */
  readonly lightest: Float64Array;
  /** After a round, each node that was a root before it points straight at its new root. */
  readonly parent: Int32Array;
  private readonly lightestEdges: Int32Array;
  private readonly roots: Int32Array;
  private rootCount = 0;
  private readonly fixedEdges: Int32Array | null;
  private readonly tree: OneTree;

  constructor({ specialNode, instance }: CompleteGraph, tree: OneTree) {
    this.lightest = new Float64Array(specialNode);
    this.parent = new Int32Array(specialNode);
    this.lightestEdges = new Int32Array(2 * specialNode);
    this.roots = new Int32Array(specialNode);
    this.fixedEdges = instance.fixedEdges;
    this.tree = tree;
  }

  clear(): void {
    const { parent, roots, fixedEdges } = this;
    const specialNode = parent.length;
    this.tree.clear();
    this.rootCount = specialNode;
    for (let node = 0; node < specialNode; node++) parent[node] = roots[node] = node;
    for (let entry = 0; fixedEdges && entry < 2 * specialNode; entry++) {
      if (fixedEdges[entry] > entry >> 1 && fixedEdges[entry] !== specialNode) this.link(entry >> 1, fixedEdges[entry]);
    }
    this.openRound();
  }

  consider(root: number, weight: number, a: number, b: number): void {
    if (weight >= this.lightest[root]) return;
    this.lightest[root] = weight;
    this.lightestEdges[2 * root] = a;
    this.lightestEdges[2 * root + 1] = b;
  }

  /** Ends a round, in which every component must have been given an outgoing edge. */
  mergeComponents(): void {
    const { roots, lightestEdges } = this;
    for (let index = 0; index < this.rootCount; index++)
      this.link(lightestEdges[2 * roots[index]], lightestEdges[2 * roots[index] + 1]);
    this.openRound();
  }

  rootOf(node: number): number {
    const { parent } = this;
    let root = node;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** The chosen edges can form a cycle only if they all weigh the same, so any one of them may be left out. */
  private link(a: number, b: number): void {
    const rootA = this.rootOf(a);
    const rootB = this.rootOf(b);
    if (rootA === rootB) return;
    this.parent[rootA] = rootB;
    this.tree.add(a, b);
  }

  private openRound(): void {
    const { roots, parent, lightest } = this;
    let kept = 0;
    for (let index = 0; index < this.rootCount; index++) {
      const node = roots[index];
      parent[node] = this.rootOf(node);
      if (parent[node] !== node) continue;
      roots[kept++] = node;
      lightest[node] = Infinity;
    }
    this.rootCount = kept;
  }
}
