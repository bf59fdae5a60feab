// The subgradient ascent that adjusts node penalties to raise the 1-tree bound.
import type { Clusters } from './clusters.js';
import type { OneTree } from './one-tree.js';

/** The share of its last step that a penalty repeats, which damps oscillation between trees. */
const MOMENTUM = 0.8;
/** A cluster's degree can be off by hundreds, so its subgradient is clamped to this. */
const MAX_DEGREE_EXCESS = 3;

/**
 * Penalties rise at nodes with more than two tree edges, and fall at leaves. Each cluster also moves as a whole, in steps
 * that scale with its distance from the rest. Its nodes alone would need thousands of steps to cover that distance.
 */
export class Ascent {
  /** One for each node. The special node's stays 0, since it always has two edges. */
  private readonly penalties: Float64Array;
  private readonly clusters: Clusters;
  private readonly degreeExcess: Int32Array;
  private readonly direction: Float64Array;
  private readonly velocity: Float64Array;

  constructor(penalties: Float64Array, clusters: Clusters) {
    this.penalties = penalties;
    this.clusters = clusters;
    this.degreeExcess = new Int32Array(clusters.parent.length);
    this.direction = new Float64Array(clusters.parent.length);
    this.velocity = new Float64Array(penalties.length - 1);
  }

  step(tree: OneTree, rate: number): void {
    const { degreeExcess, direction, velocity, penalties } = this;
    const { parent, stepScale } = this.clusters;
    const whole = parent.length - 1;
    degreeExcess.fill(0).set(tree.degreeExcess.subarray(0, velocity.length));
    for (let cluster = 0; cluster < whole; cluster++) degreeExcess[parent[cluster]] += degreeExcess[cluster];
    for (let cluster = whole - 1; cluster >= 0; cluster--) {
      const slope = Math.max(-MAX_DEGREE_EXCESS, Math.min(degreeExcess[cluster], MAX_DEGREE_EXCESS));
      direction[cluster] = direction[parent[cluster]] + stepScale[cluster] * slope;
    }
    for (let node = 0; node < velocity.length; node++) {
      velocity[node] = MOMENTUM * velocity[node] + (1 - MOMENTUM) * direction[node];
      penalties[node] += rate * velocity[node];
    }
  }
}
