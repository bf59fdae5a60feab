// Minimum spanning trees over all pairs of nodes, under node penalties. Only such a tree gives a valid lower bound.
import { type BoxDistance, BoxTree, boxDistanceFunction, isFixed, LEAF_SIZE, NONE } from '@twintour/geometry';
import { BoruvkaForest } from './boruvka-forest.js';
import type { CompleteGraph } from './complete-graph.js';
import type { OneTree } from './one-tree.js';

/** Writes a minimum spanning tree of the complete graph into a `OneTree`. */
export interface ExactSpanningTree {
  /** How many distances it has measured so far. */
  readonly work: number;
  /** Returns false if `shouldStop` cut it short. */
  span(penalties: Float64Array, shouldStop: () => boolean): boolean;
}

const NODES_BETWEEN_POLLS = 256;

export function exactSpanningTreeOf(graph: CompleteGraph, tree: OneTree): ExactSpanningTree {
  return graph.instance.matrix ? new PrimTree(graph, tree) : new BoxSearchTree(graph, tree);
}

/** Prim's algorithm, which reads each entry of a matrix once. */
export class PrimTree implements ExactSpanningTree {
  work = 0;
  private readonly graph: CompleteGraph;
  private readonly tree: OneTree;

  constructor(graph: CompleteGraph, tree: OneTree) {
    this.graph = graph;
    this.tree = tree;
  }

  span(penalties: Float64Array, shouldStop: () => boolean): boolean {
    const { specialNode, distance, instance } = this.graph;
    const outside = new Int32Array(specialNode).map((_, node) => node);
    const lightest = new Float64Array(specialNode).fill(Infinity);
    const partners = new Int32Array(specialNode);
    this.tree.clear();
    for (let count = specialNode - 1, latest = count; count > 0; count--) {
      if (count % NODES_BETWEEN_POLLS === 0 && shouldStop()) return false;
      let next = 0;
      for (let index = 0; index < count; index++) {
        const node = outside[index];
        const fixed = isFixed(instance.fixedEdges, latest, node);
        const weight = fixed ? -Infinity : distance(latest, node) + (penalties[latest] + penalties[node]);
        if (weight < lightest[node]) {
          lightest[node] = weight;
          partners[node] = latest;
        }
        if (lightest[node] < lightest[outside[next]]) next = index;
      }
      latest = outside[next];
      outside.copyWithin(next, next + 1, count);
      this.tree.add(latest, partners[latest]);
      this.work += count;
    }
    return true;
  }
}

/** In `rootIn`, a box with nodes of several components. NONE is a box with no nodes. */
const MIXED = -2;

/**
 * Borůvka's algorithm over bounding boxes. A node skips a box that holds only its own component, or that is too far
 * away to beat its component's lightest edge even with the lowest penalty in the box.
 */
class BoxSearchTree implements ExactSpanningTree {
  work = 0;
  private readonly graph: CompleteGraph;
  private readonly tree: OneTree;
  private readonly forest: BoruvkaForest;
  private readonly boxes: BoxTree;
  private readonly boxDistance: BoxDistance;
  private readonly rootOf: Int32Array;
  private readonly rootIn: Int32Array;
  private readonly leastPenaltyIn: Float64Array;

  constructor(graph: CompleteGraph, tree: OneTree) {
    this.graph = graph;
    this.tree = tree;
    this.forest = new BoruvkaForest(graph, tree);
    this.boxes = new BoxTree(graph.instance.cities);
    this.boxDistance = boxDistanceFunction(graph.instance.cities, this.boxes);
    this.rootOf = new Int32Array(graph.specialNode);
    this.rootIn = new Int32Array(2 * this.boxes.firstLeaf);
    this.leastPenaltyIn = new Float64Array(2 * this.boxes.firstLeaf);
  }

  span(penalties: Float64Array, shouldStop: () => boolean): boolean {
    const { forest, boxes, tree } = this;
    const { specialNode } = this.graph;
    for (forest.clear(); !tree.spans; forest.mergeComponents()) {
      this.summariseBoxes(penalties);
      // Neighbours on the Hilbert curve give each component a short edge to start from, which prunes most searches.
      for (let node = 1; node < specialNode; node++) this.consider(node, node - 1, penalties);
      for (let node = 0; node < specialNode; node++) {
        if (node % NODES_BETWEEN_POLLS === 0 && shouldStop()) return false;
        this.search(node, boxes.leafOf(node), penalties);
        for (let box = boxes.leafOf(node); box > 1; box >>= 1) this.search(node, box ^ 1, penalties);
      }
    }
    return true;
  }

  private summariseBoxes(penalties: Float64Array): void {
    const { rootOf, rootIn, leastPenaltyIn, boxes } = this;
    const enter = (box: number, root: number, penalty: number): void => {
      if (root !== NONE) rootIn[box] = rootIn[box] === NONE || rootIn[box] === root ? root : MIXED;
      leastPenaltyIn[box] = Math.min(leastPenaltyIn[box], penalty);
    };
    rootIn.fill(NONE);
    leastPenaltyIn.fill(Infinity);
    for (let node = 0; node < rootOf.length; node++) {
      rootOf[node] = this.forest.rootOf(node);
      enter(boxes.leafOf(node), rootOf[node], penalties[node]);
    }
    for (let box = rootIn.length - 1; box > 1; box--) enter(box >> 1, rootIn[box], leastPenaltyIn[box]);
  }

  private search(node: number, box: number, penalties: Float64Array): void {
    const root = this.rootOf[node];
    if (this.rootIn[box] === root) return;
    this.work++;
    const leastWeight = this.boxDistance(node, box) + (penalties[node] + this.leastPenaltyIn[box]);
    if (leastWeight >= this.forest.lightest[root]) return;
    if (box < this.boxes.firstLeaf) {
      this.search(node, 2 * box, penalties);
      this.search(node, 2 * box + 1, penalties);
      return;
    }
    const first = (box - this.boxes.firstLeaf) * LEAF_SIZE;
    const end = Math.min(first + LEAF_SIZE, this.graph.specialNode);
    for (let other = first; other < end; other++) this.consider(node, other, penalties);
  }

  private consider(a: number, b: number, penalties: Float64Array): void {
    const { rootOf, forest } = this;
    if (rootOf[a] === rootOf[b]) return;
    this.work++;
    const weight = this.graph.distance(a, b) + (penalties[a] + penalties[b]);
    forest.consider(rootOf[a], weight, a, b);
    forest.consider(rootOf[b], weight, b, a);
  }
}
