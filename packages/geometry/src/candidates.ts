// Builds each node's candidate list: the few neighbours that local search and the edge chromosome consider.
import { BoxTree } from './box-tree.js';
import { Costs, FORBIDDEN } from './costs.js';
import { BOUNDARY, nextSide, triangulate } from './delaunay/triangle-table.js';
import { type Instance, NONE } from './instance.js';
import { MatrixNeighbours } from './matrix-neighbours.js';
import { planeOf } from './plane.js';

/** Threads share the lists where they can. A page without cross-origin isolation has no shared memory. */
const ListBuffer = typeof SharedArrayBuffer === 'undefined' ? ArrayBuffer : SharedArrayBuffer;

/** The most candidates that a node has. */
export const SLOTS = 12;
/** Delaunay neighbours bridge clusters, where nearest ones cannot, but they must leave room for some of those. */
const DELAUNAY_SLOTS = 9;
const NEAREST = 8;
/** In a matrix, so many of the cheapest edges come before any other kind of neighbour. */
const CHEAPEST = 5;
const RUN_SIZE = 2 ** 17;
const RUN_OVERLAP = 2 ** 12;
const NODES_BETWEEN_POLLS = 4096;

/**
 * The nodes that each node is likely to be joined to, cheapest first. Slot s of node n is at `n * SLOTS + s`, and an
 * empty slot holds NONE at the cost FORBIDDEN. The memory is shared, so that threads need no copies.
 */
export interface Candidates {
  readonly nodes: Int32Array;
  readonly costs: Int32Array;
}

/** Returns null if `shouldStop` cut it short. */
export function candidatesOf(instance: Instance, shouldStop: () => boolean): Candidates | null {
  const lists = new CandidateLists(instance);
  if (!instance.matrix) offerDelaunayEdges(instance, lists, shouldStop);
  const offerNearest = instance.matrix ? nearestByCost(instance, lists) : nearestInSpace(instance, lists);
  const dummy = instance.size - (instance.directed ? 2 : 1);
  for (let node = 0; node < instance.size; node++) {
    if ((instance.matrix || node % NODES_BETWEEN_POLLS === 0) && shouldStop()) return null;
    // The dummy node is equally near to all, so it has no use for a list, while any node may turn out to be an end.
    if (!instance.hasDummy || node < dummy) offerNearest(node);
    if (instance.hasDummy && !instance.matrix && node < dummy) lists.offer(node, dummy, SLOTS);
    for (let end = 0; instance.fixedEdges && end < 2; end++)
      lists.offer(node, instance.fixedEdges[2 * node + end], SLOTS);
  }
  return { nodes: lists.nodes, costs: lists.costs };
}

class CandidateLists {
  readonly nodes: Int32Array;
  readonly costs: Int32Array;
  private readonly measure: Costs;

  constructor(instance: Instance) {
    this.nodes = new Int32Array(new ListBuffer(4 * SLOTS * instance.size)).fill(NONE);
    this.costs = new Int32Array(new ListBuffer(4 * SLOTS * instance.size)).fill(FORBIDDEN);
    this.measure = new Costs(instance);
  }

  /** Sorts `other` into the first `width` slots, where it displaces the most expensive. */
  offer(node: number, other: number, width: number): void {
    if (other === NONE) return;
    const { nodes, costs } = this;
    const first = node * SLOTS;
    const cost = this.measure.between(node, other);
    if (cost >= costs[first + width - 1]) return;
    let slot = first;
    for (; slot < first + width - 1 && nodes[slot] !== NONE; slot++) if (nodes[slot] === other) return;
    for (; slot > first && costs[slot - 1] > cost; slot--) {
      nodes[slot] = nodes[slot - 1];
      costs[slot] = costs[slot - 1];
    }
    nodes[slot] = other;
    costs[slot] = cost;
  }

  /** Empties a node's list, and returns what it held. */
  take(node: number): Int32Array {
    const held = this.nodes.slice(node * SLOTS, (node + 1) * SLOTS);
    this.nodes.fill(NONE, node * SLOTS, (node + 1) * SLOTS);
    this.costs.fill(FORBIDDEN, node * SLOTS, (node + 1) * SLOTS);
    return held;
  }

  isFull(node: number, width: number): boolean {
    return this.nodes[node * SLOTS + width - 1] !== NONE;
  }
}

/** A huge instance is triangulated in overlapping runs of the curve, which fit the cache and allow stopping early. */
function offerDelaunayEdges(instance: Instance, lists: CandidateLists, shouldStop: () => boolean): void {
  const { x, y } = planeOf(instance.cities);
  for (let first = 0, end = 0; end < x.length && !shouldStop(); first = end - RUN_OVERLAP) {
    end = first + RUN_SIZE;
    const { corners, neighbours } = triangulate({ x: x.subarray(first, end), y: y.subarray(first, end) });
    for (let side = 0; side < corners.length; side++) {
      const from = first + corners[side];
      const to = first + corners[nextSide(side)];
      lists.offer(from, to, DELAUNAY_SLOTS);
      if (neighbours[side] === BOUNDARY) lists.offer(to, from, DELAUNAY_SLOTS);
    }
  }
}

function nearestInSpace(instance: Instance, lists: CandidateLists): (node: number) => void {
  const tree = new BoxTree(instance.cities);
  const found = new Int32Array(NEAREST);
  const squares = new Float64Array(NEAREST);
  const width = instance.hasDummy ? SLOTS - 1 : SLOTS;
  return (node) => {
    tree.nearest(node, found, squares);
    for (let rank = 0; rank < NEAREST && !lists.isFull(node, width); rank++) lists.offer(node, found[rank], width);
  };
}

function nearestByCost(instance: Instance, lists: CandidateLists): (node: number) => void {
  const { size } = instance;
  const neighbours = new MatrixNeighbours(instance);
  return (node) => {
    for (let step = 1; step < size; step++) lists.offer(node, (node + step) % size, SLOTS);
    const cheapest = lists.take(node);
    const fixed = instance.fixedEdges?.subarray(2 * node, 2 * node + 2) ?? [];
    for (const other of [...fixed, ...cheapest.subarray(0, CHEAPEST), ...neighbours.of(node), ...cheapest]) {
      if (!lists.isFull(node, SLOTS)) lists.offer(node, other, SLOTS);
    }
  };
}
