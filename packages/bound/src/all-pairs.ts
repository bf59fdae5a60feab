import { type BoxDistance, BoxTree, boxDistanceFunction, isFixed, LEAF_SIZE, NONE } from '@twintour/geometry';
import { Forest } from './forest.js';
import type { Network } from './network.js';
import type { OneTree } from './one-tree.js';

/** Finds a lightest spanning tree among all pairs of nodes, which is what makes a bound a proof. */
export interface AllPairs {
  /** How many distances it has measured so far. */
  readonly work: number;
  /** Returns false if `shouldStop` cut it short. */
  span(penalties: Float64Array, shouldStop: () => boolean): boolean;
}

const NODES_BETWEEN_POLLS = 256;

export function allPairsOf(network: Network, tree: OneTree): AllPairs {
  return network.instance.matrix ? new MatrixPairs(network, tree) : new BoxedPairs(network, tree);
}

/** Prim's algorithm, which reads each entry of a matrix once. */
class MatrixPairs implements AllPairs {
  work = 0;
  private readonly network: Network;
  private readonly tree: OneTree;

  constructor(network: Network, tree: OneTree) {
    this.network = network;
    this.tree = tree;
  }

  span(penalties: Float64Array, shouldStop: () => boolean): boolean {
    const { hub, distance, instance } = this.network;
    const outside = new Int32Array(hub).map((_, node) => node);
    const lightest = new Float64Array(hub).fill(Infinity);
    const partners = new Int32Array(hub);
    this.tree.clear();
    for (let count = hub - 1, latest = count; count > 0; count--) {
      if (count % NODES_BETWEEN_POLLS === 0 && shouldStop()) return false;
      let next = 0;
      for (let index = 0; index < count; index++) {
        const node = outside[index];
        const locked = isFixed(instance.fixedEdges, latest, node);
        const weight = locked ? -Infinity : distance(latest, node) + (penalties[latest] + penalties[node]);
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
 * Borůvka's algorithm over bounding boxes. A node passes over a box that holds only its own component, or that is too
 * far away to better its component's offer even with the least penalty inside.
 */
class BoxedPairs implements AllPairs {
  work = 0;
  private readonly network: Network;
  private readonly tree: OneTree;
  private readonly forest: Forest;
  private readonly boxes: BoxTree;
  private readonly boxDistance: BoxDistance;
  private readonly rootOf: Int32Array;
  private readonly rootIn: Int32Array;
  private readonly leastPenaltyIn: Float64Array;

  constructor(network: Network, tree: OneTree) {
    this.network = network;
    this.tree = tree;
    this.forest = new Forest(network, tree);
    this.boxes = new BoxTree(network.instance.cities);
    this.boxDistance = boxDistanceFunction(network.instance.cities, this.boxes);
    this.rootOf = new Int32Array(network.hub);
    this.rootIn = new Int32Array(2 * this.boxes.firstLeaf);
    this.leastPenaltyIn = new Float64Array(2 * this.boxes.firstLeaf);
  }

  span(penalties: Float64Array, shouldStop: () => boolean): boolean {
    const { forest, boxes, tree } = this;
    const { hub } = this.network;
    for (forest.clear(); !tree.spans; forest.takeOffers()) {
      this.survey(penalties);
      // Neighbours on the curve give every component a fair offer to start from, so that no search runs far.
      for (let node = 1; node < hub; node++) this.offer(node, node - 1, penalties);
      for (let node = 0; node < hub; node++) {
        if (node % NODES_BETWEEN_POLLS === 0 && shouldStop()) return false;
        this.search(node, boxes.leafOf(node), penalties);
        for (let box = boxes.leafOf(node); box > 1; box >>= 1) this.search(node, box ^ 1, penalties);
      }
    }
    return true;
  }

  private survey(penalties: Float64Array): void {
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
    const end = Math.min(first + LEAF_SIZE, this.network.hub);
    for (let other = first; other < end; other++) this.offer(node, other, penalties);
  }

  private offer(a: number, b: number, penalties: Float64Array): void {
    const { rootOf, forest } = this;
    if (rootOf[a] === rootOf[b]) return;
    this.work++;
    const weight = this.network.distance(a, b) + (penalties[a] + penalties[b]);
    forest.offer(rootOf[a], weight, a, b);
    forest.offer(rootOf[b], weight, b, a);
  }
}
