// The 1-tree, the relaxation of a tour that the Held-Karp bound is built on.
import { isFixed, NONE } from '@twintour/geometry';
import type { CompleteGraph } from './complete-graph.js';

/** Covers the floating-point error in choosing and summing a few million edges. */
export const RELATIVE_ERROR = 1e-9;

/**
 * A spanning tree of all nodes but the special one, and two edges at that node. Every tour is a 1-tree, so no tour is
 * lighter than the minimum 1-tree. An edge weighs its distance plus its ends' penalties, which adds the same to every tour.
 */
export class OneTree {
  /** Two nodes for each edge. The special node's edges come last. */
  readonly ends: Int32Array;
  /** Each node's degree minus 2. */
  readonly degreeExcess: Int32Array;
  edges = 0;
  private readonly graph: CompleteGraph;
  private readonly specialDistances: Float64Array;

  constructor(graph: CompleteGraph) {
    const { specialNode, distance } = graph;
    this.graph = graph;
    this.ends = new Int32Array(2 * (specialNode + 1));
    this.degreeExcess = new Int32Array(specialNode + 1);
    this.specialDistances = new Float64Array(specialNode).map((_, node) =>
      isFixed(graph.instance.fixedEdges, specialNode, node) ? -Infinity : distance(specialNode, node),
    );
  }

  get spans(): boolean {
    return this.edges >= this.graph.specialNode - 1;
  }

  get isTour(): boolean {
    return this.degreeExcess.every((degreeExcess) => degreeExcess === 0);
  }

  clear(): void {
    this.edges = 0;
    this.degreeExcess.fill(-2);
  }

  add(a: number, b: number): void {
    this.ends[2 * this.edges] = a;
    this.ends[2 * this.edges++ + 1] = b;
    this.degreeExcess[a]++;
    this.degreeExcess[b]++;
  }

  /** Completes a spanning tree with the special node's two lightest edges, fixed ones first. */
  attachSpecialNode(penalties: Float64Array): void {
    const { specialDistances } = this;
    let [first, second] = [NONE, NONE];
    let [firstWeight, secondWeight] = [Infinity, Infinity];
    for (let node = 0; node < specialDistances.length; node++) {
      const weight = specialDistances[node] + penalties[node];
      if (weight >= secondWeight) continue;
      if (weight >= firstWeight) [second, secondWeight] = [node, weight];
      else [first, firstWeight, second, secondWeight] = [node, weight, first, firstWeight];
    }
    this.add(this.graph.specialNode, first);
    this.add(this.graph.specialNode, second);
  }

  /** The length that no tour can be below, provided that this tree is the lightest over all pairs of nodes. */
  bound(penalties: Float64Array): number {
    const { ends, degreeExcess, graph } = this;
    let sum = 0;
    let magnitude = 0;
    for (let index = 0; index < this.edges; index++) {
      const distance = graph.distance(ends[2 * index], ends[2 * index + 1]);
      sum += distance + penalties[index] * degreeExcess[index];
      magnitude += Math.abs(distance) + Math.abs(penalties[index]) * (degreeExcess[index] + 2);
    }
    return sum - RELATIVE_ERROR * magnitude;
  }
}
