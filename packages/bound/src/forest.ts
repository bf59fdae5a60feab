import type { Network } from './network.js';
import type { OneTree } from './one-tree.js';

/**
 * Borůvka's rounds: every component is offered edges that leave it, and then all take their lightest. Locked edges are
 * in the forest from the start.
 */
export class Forest {
  /** For the root of a component, the weight of its best offer in this round. */
  readonly lightest: Float64Array;
  /** After a round, each node that was a root before it points straight at its new root. */
  readonly parent: Int32Array;
  private readonly offers: Int32Array;
  private readonly roots: Int32Array;
  private rootCount = 0;
  private readonly fixedEdges: Int32Array | null;
  private readonly tree: OneTree;

  constructor({ hub, instance }: Network, tree: OneTree) {
    this.lightest = new Float64Array(hub);
    this.parent = new Int32Array(hub);
    this.offers = new Int32Array(2 * hub);
    this.roots = new Int32Array(hub);
    this.fixedEdges = instance.fixedEdges;
    this.tree = tree;
  }

  clear(): void {
    const { parent, roots, fixedEdges } = this;
    const hub = parent.length;
    this.tree.clear();
    this.rootCount = hub;
    for (let node = 0; node < hub; node++) parent[node] = roots[node] = node;
    for (let entry = 0; fixedEdges && entry < 2 * hub; entry++) {
      if (fixedEdges[entry] > entry >> 1 && fixedEdges[entry] !== hub) this.link(entry >> 1, fixedEdges[entry]);
    }
    this.openRound();
  }

  offer(root: number, weight: number, a: number, b: number): void {
    if (weight >= this.lightest[root]) return;
    this.lightest[root] = weight;
    this.offers[2 * root] = a;
    this.offers[2 * root + 1] = b;
  }

  /** Ends a round, in which every component must have had an offer. */
  takeOffers(): void {
    const { roots, offers } = this;
    for (let index = 0; index < this.rootCount; index++)
      this.link(offers[2 * roots[index]], offers[2 * roots[index] + 1]);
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

  /** Offers can close a loop only if they all weigh the same, so it does not matter which of them is left out. */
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
