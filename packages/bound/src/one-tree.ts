import { isFixed, NONE } from '@twintour/geometry';
import type { Network } from './network.js';

/** Covers the floating-point error in choosing and summing a few million edges. */
const RELATIVE_ERROR = 1e-9;

/**
 * A spanning tree of all nodes but the hub, and two edges at the hub. Every tour is one, so none weighs less than the
 * lightest. An edge weighs its distance plus a penalty for each of its ends, which adds the same to every tour.
 */
export class OneTree {
  /** Two nodes an edge. The hub's edges come last. */
  readonly ends: Int32Array;
  /** Each node's edges, less the two that it has in a tour. */
  readonly surplus: Int32Array;
  edges = 0;
  private readonly network: Network;
  private readonly hubDistances: Float64Array;

  constructor(network: Network) {
    const { hub, distance } = network;
    this.network = network;
    this.ends = new Int32Array(2 * (hub + 1));
    this.surplus = new Int32Array(hub + 1);
    this.hubDistances = new Float64Array(hub).map((_, node) =>
      isFixed(network.instance.fixedEdges, hub, node) ? -Infinity : distance(hub, node),
    );
  }

  get spans(): boolean {
    return this.edges >= this.network.hub - 1;
  }

  get isTour(): boolean {
    return this.surplus.every((surplus) => surplus === 0);
  }

  clear(): void {
    this.edges = 0;
    this.surplus.fill(-2);
  }

  add(a: number, b: number): void {
    this.ends[2 * this.edges] = a;
    this.ends[2 * this.edges++ + 1] = b;
    this.surplus[a]++;
    this.surplus[b]++;
  }

  /** Completes a spanning tree with the hub's two lightest edges, locked ones first. */
  attachHub(penalties: Float64Array): void {
    const { hubDistances } = this;
    let [first, second] = [NONE, NONE];
    let [firstWeight, secondWeight] = [Infinity, Infinity];
    for (let node = 0; node < hubDistances.length; node++) {
      const weight = hubDistances[node] + penalties[node];
      if (weight >= secondWeight) continue;
      if (weight >= firstWeight) [second, secondWeight] = [node, weight];
      else [first, firstWeight, second, secondWeight] = [node, weight, first, firstWeight];
    }
    this.add(this.network.hub, first);
    this.add(this.network.hub, second);
  }

  /** The length that no tour can be below, provided that this tree is the lightest over all pairs of nodes. */
  bound(penalties: Float64Array): number {
    const { ends, surplus, network } = this;
    let sum = 0;
    let magnitude = 0;
    for (let index = 0; index < this.edges; index++) {
      const distance = network.distance(ends[2 * index], ends[2 * index + 1]);
      sum += distance + penalties[index] * surplus[index];
      magnitude += Math.abs(distance) + Math.abs(penalties[index]) * (surplus[index] + 2);
    }
    return sum - RELATIVE_ERROR * magnitude;
  }
}
