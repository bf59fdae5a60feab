// Minimum spanning trees over the candidate edges only, which are fast to compute.
import { type Candidates, NONE, SLOTS } from '@twintour/geometry';
import { BoruvkaForest } from './boruvka-forest.js';
import type { CompleteGraph } from './complete-graph.js';
import type { OneTree } from './one-tree.js';

/** Its trees give the ascent a direction. They are not valid bounds, since a lighter edge may be missing. */
export class CandidateGraph {
  private readonly graph: CompleteGraph;
  private readonly tree: OneTree;
  private readonly forest: BoruvkaForest;
  /** Each edge as `lesser * specialNode + greater`, in ascending order. */
  private keys: Float64Array = new Float64Array(0);
  private ends = new Int32Array(0);
  private distances = new Float64Array(0);
  /** The edges that still join two components: the edge, and the two roots. */
  private open = new Int32Array(0);
  private weights = new Float64Array(0);

  constructor(graph: CompleteGraph, tree: OneTree, { nodes }: Candidates) {
    this.graph = graph;
    this.tree = tree;
    this.forest = new BoruvkaForest(graph, tree);
    const ends = new Int32Array(2 * nodes.length);
    for (let slot = 0; slot < nodes.length; slot++) {
      ends[2 * slot] = slot / SLOTS;
      ends[2 * slot + 1] = nodes[slot];
    }
    this.include(ends);
  }

  /** Adds edges, given as two nodes each. */
  include(ends: Int32Array): void {
    const { specialNode, distance } = this.graph;
    const keys = new Float64Array(this.keys.length + ends.length / 2);
    keys.set(this.keys);
    let count = this.keys.length;
    for (let index = 0; index < ends.length; index += 2) {
      const lesser = Math.min(ends[index], ends[index + 1]);
      const greater = Math.max(ends[index], ends[index + 1]);
      if (lesser !== NONE && greater !== specialNode) keys[count++] = lesser * specialNode + greater;
    }
    keys.subarray(0, count).sort();
    let edges = 0;
    for (let index = 0; index < count; index++) if (keys[index] !== keys[edges - 1]) keys[edges++] = keys[index];

    this.keys = keys.slice(0, edges);
    this.ends = new Int32Array(2 * edges);
    this.distances = new Float64Array(edges);
    this.open = new Int32Array(3 * edges);
    this.weights = new Float64Array(edges);
    for (let edge = 0; edge < edges; edge++) {
      const lesser = Math.floor(keys[edge] / specialNode);
      this.ends[2 * edge] = lesser;
      this.ends[2 * edge + 1] = keys[edge] - lesser * specialNode;
      this.distances[edge] = distance(lesser, this.ends[2 * edge + 1]);
    }
  }

  /** Makes the tree a lightest spanning tree of these edges, which must include some spanning tree. */
  span(penalties: Float64Array): void {
    const { ends, distances, open, weights, forest, tree } = this;
    const { parent } = forest;
    let count = distances.length;
    for (let edge = 0; edge < count; edge++) {
      open[3 * edge] = edge;
      open[3 * edge + 1] = ends[2 * edge];
      open[3 * edge + 2] = ends[2 * edge + 1];
      weights[edge] = distances[edge] + (penalties[ends[2 * edge]] + penalties[ends[2 * edge + 1]]);
    }
    for (forest.clear(); !tree.spans; forest.mergeComponents()) {
      let kept = 0;
      for (let index = 0; index < count; index++) {
        const rootA = parent[open[3 * index + 1]];
        const rootB = parent[open[3 * index + 2]];
        if (rootA === rootB) continue;
        const edge = open[3 * index];
        forest.consider(rootA, weights[edge], ends[2 * edge], ends[2 * edge + 1]);
        forest.consider(rootB, weights[edge], ends[2 * edge + 1], ends[2 * edge]);
        open[3 * kept] = edge;
        open[3 * kept + 1] = rootA;
        open[3 * kept++ + 2] = rootB;
      }
      count = kept;
    }
  }
}
