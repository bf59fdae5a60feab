// The support graph of an LP solution: the edges with a positive value. Separation also works on shrunk copies of it,
// in which one vertex stands for a set of nodes.
import type { Cut, NodeSet } from './cut.js';

/** LP values that are this close count as equal. */
export const EPSILON = 1e-6;

export class SupportGraph {
  readonly size: number;
  /** Vertex v has the arcs from `first[v]` up to `first[v + 1]`. Each edge is two arcs. */
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array;
  /** The graph that this one was shrunk from, and that graph's vertices grouped by the vertex that they became. */
  private readonly origin: { graph: SupportGraph; groups: Groups } | null;
  private readonly marks: Int32Array;
  private stamp = 0;

  private constructor(first: Int32Array, head: Int32Array, weight: Float64Array, origin: SupportGraph['origin']) {
    this.size = first.length - 1;
    this.first = first;
    this.head = head;
    this.weight = weight;
    this.origin = origin;
    this.marks = new Int32Array(this.size);
  }

  /** `keys` names the edge of each value, as `lesser * size + greater`. */
  static of(size: number, keys: readonly number[], values: Float64Array): SupportGraph {
    const tails: number[] = [];
    const weights: number[] = [];
    for (let edge = 0; edge < keys.length; edge++) {
      if (values[edge] <= EPSILON) continue;
      tails.push((keys[edge] / size) | 0, keys[edge] % size);
      weights.push(values[edge]);
    }
    const { first, members } = groupsOf(tails, size);
    const weight = new Float64Array(members.length);
    for (let arc = 0; arc < members.length; arc++) {
      weight[arc] = weights[members[arc] >> 1];
      members[arc] = tails[members[arc] ^ 1];
    }
    return new SupportGraph(first, members, weight, null);
  }

  /** Merges each of the partition's classes into one vertex, and sums parallel edges. */
  shrunk(partition: Partition): SupportGraph {
    const { labels, count } = partition.labelled();
    const groups = groupsOf(labels, count);
    const first = new Int32Array(count + 1);
    const head = new Int32Array(this.head.length);
    const weight = new Float64Array(this.head.length);
    const arcTo = new Int32Array(count).fill(-1);
    let arcs = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      for (let at = groups.first[vertex]; at < groups.first[vertex + 1]; at++) {
        const member = groups.members[at];
        for (let arc = this.first[member]; arc < this.first[member + 1]; arc++) {
          const other = labels[this.head[arc]];
          if (other === vertex) continue;
          if (arcTo[other] < first[vertex]) arcTo[other] = arcs++;
          head[arcTo[other]] = other;
          weight[arcTo[other]] += this.weight[arc];
        }
      }
      first[vertex + 1] = arcs;
    }
    return new SupportGraph(first, head.subarray(0, arcs), weight.subarray(0, arcs), { graph: this, groups });
  }

  /** The nodes that these vertices stand for. */
  nodesOf(vertices: ArrayLike<number>): ArrayLike<number> {
    if (!this.origin) return vertices;
    const { first, members } = this.origin.groups;
    const below: number[] = [];
    for (let index = 0; index < vertices.length; index++) {
      for (let at = first[vertices[index]]; at < first[vertices[index] + 1]; at++) below.push(members[at]);
    }
    return this.origin.graph.nodesOf(below);
  }

  degreeOf(vertex: number): number {
    let sum = 0;
    for (let arc = this.first[vertex]; arc < this.first[vertex + 1]; arc++) sum += this.weight[arc];
    return sum;
  }

  /** The weight of the edges that leave a set. Only for a graph that is not shrunk. */
  borderOf(set: NodeSet): number {
    if (set.summedFor === this) return set.border;
    const { first, head, weight, marks } = this;
    const { ranges } = set;
    const stamp = ++this.stamp;
    set.mark(marks, stamp);
    let sum = 0;
    for (let at = 0; at < ranges.length; at += 2) {
      for (let arc = first[ranges[at]], end = first[ranges[at + 1]]; arc < end; arc++) {
        if (marks[head[arc]] !== stamp) sum += weight[arc];
      }
    }
    set.summedFor = this;
    set.border = sum;
    return sum;
  }

  /** Negative if the solution violates the cut. */
  slackOf({ sets, rhs }: Cut): number {
    let sum = -rhs;
    for (let index = 0; index < sets.length; index++) sum += this.borderOf(sets[index]);
    return sum;
  }

  /** The nodes in order, if the solution is a tour. */
  asTour(): Int32Array | null {
    const { size, first, head } = this;
    for (let node = 0; node <= size; node++) if (first[node] !== 2 * node) return null;
    const tour = new Int32Array(size);
    tour[1] = head[0];
    for (let stop = 2; stop < size; stop++) {
      const arc = 2 * tour[stop - 1];
      tour[stop] = head[arc] === tour[stop - 2] ? head[arc + 1] : head[arc];
      if (tour[stop] === 0) return null;
    }
    return tour;
  }
}

/** Items sorted by label: group g holds `members[first[g]]` up to the next group's first. */
export interface Groups {
  readonly first: Int32Array;
  readonly members: Int32Array;
}

export function groupsOf(labels: ArrayLike<number>, count: number): Groups {
  const first = new Int32Array(count + 1);
  const members = new Int32Array(labels.length);
  for (let item = 0; item < labels.length; item++) first[labels[item]]++;
  for (let group = 0; group < count; group++) first[group + 1] += first[group];
  for (let item = labels.length - 1; item >= 0; item--) members[--first[labels[item]]] = item;
  return { first, members };
}

/** A union-find structure over vertices. */
export class Partition {
  count: number;
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.count = size;
    this.parent = new Int32Array(size);
    for (let vertex = 0; vertex < size; vertex++) this.parent[vertex] = vertex;
  }

  rootOf(vertex: number): number {
    const { parent } = this;
    let root = vertex;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Returns false if the two were in one class already. */
  join(a: number, b: number): boolean {
    const rootA = this.rootOf(a);
    const rootB = this.rootOf(b);
    if (rootA === rootB) return false;
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    this.count--;
    return true;
  }

  /** Numbers the classes from 0. */
  labelled(): { labels: Int32Array; count: number } {
    const labels = new Int32Array(this.parent.length);
    for (let vertex = 0, next = 0; vertex < labels.length; vertex++) {
      const root = this.rootOf(vertex);
      labels[vertex] = root === vertex ? next++ : labels[root];
    }
    return { labels, count: this.count };
  }
}
