import type { Clusters } from './clusters.js';
import type { OneTree } from './one-tree.js';

/** The share of its last move that a penalty repeats, which evens out the zigzag between trees. */
const MOMENTUM = 0.8;
/** A cluster that has overshot gains or loses edges by the hundred, and must not be flung back in proportion. */
const MAX_SURPLUS = 3;

/**
 * Subgradient ascent: penalties rise where a tree has too many edges, and fall where it has too few. Whole clusters
 * move too, in steps as wide as their moats, which their nodes alone would need thousands of steps to cross.
 */
export class Ascent {
  /** One for each node. The hub's stays 0, since it always has two edges. */
  private readonly penalties: Float64Array;
  private readonly clusters: Clusters;
  private readonly surplus: Int32Array;
  private readonly push: Float64Array;
  private readonly velocity: Float64Array;

  constructor(penalties: Float64Array, clusters: Clusters) {
    this.penalties = penalties;
    this.clusters = clusters;
    this.surplus = new Int32Array(clusters.parent.length);
    this.push = new Float64Array(clusters.parent.length);
    this.velocity = new Float64Array(penalties.length - 1);
  }

  step(tree: OneTree, rate: number): void {
    const { surplus, push, velocity, penalties } = this;
    const { parent, reach } = this.clusters;
    const whole = parent.length - 1;
    surplus.fill(0).set(tree.surplus.subarray(0, velocity.length));
    for (let cluster = 0; cluster < whole; cluster++) surplus[parent[cluster]] += surplus[cluster];
    for (let cluster = whole - 1; cluster >= 0; cluster--) {
      const slope = Math.max(-MAX_SURPLUS, Math.min(surplus[cluster], MAX_SURPLUS));
      push[cluster] = push[parent[cluster]] + reach[cluster] * slope;
    }
    for (let node = 0; node < velocity.length; node++) {
      velocity[node] = MOMENTUM * velocity[node] + (1 - MOMENTUM) * push[node];
      penalties[node] += rate * velocity[node];
    }
  }
}
