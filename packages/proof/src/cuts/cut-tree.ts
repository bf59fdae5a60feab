// Gomory-Hu cut trees by Gusfield's method ("Very simple methods for all pairs network flow analysis", 1990).
import { EPSILON, groupsOf, Partition, type SupportGraph } from './support-graph.js';

/**
 * Calls `visit` with the vertices of each connected component, and with the smaller side of each cut in a component's
 * cut tree that weighs less than `limit`. `capacity` has an entry for each arc of the graph.
 */
export function forEachLightCut(
  graph: SupportGraph,
  capacity: Float64Array,
  limit: number,
  visit: (side: Int32Array, component: Int32Array, weight: number) => void,
): void {
  const partition = new Partition(graph.size);
  for (let vertex = 0; vertex < graph.size; vertex++) {
    for (let arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
      if (capacity[arc] > EPSILON) partition.join(vertex, graph.head[arc]);
    }
  }
  const { labels, count } = partition.labelled();
  const { first, members } = groupsOf(labels, count);
  const network = new FlowNetwork(graph, capacity);
  const parent = new Int32Array(graph.size);
  const weight = new Float64Array(graph.size);
  const sizes = new Int32Array(graph.size).fill(1);
  const starts = new Int32Array(graph.size);
  for (let label = 0; label < count; label++) {
    if (first[label + 1] - first[label] < 2) continue;
    const component = members.subarray(first[label], first[label + 1]);
    buildTree(network, component, limit, parent, weight);
    const order = preorder(component, parent, sizes, starts);
    visit(component, component, 0);
    for (let index = 1; index < component.length; index++) {
      const vertex = component[index];
      if (weight[vertex] >= limit) continue;
      const [start, end] = [starts[vertex], starts[vertex] + sizes[vertex]];
      const isSmaller = 2 * sizes[vertex] <= component.length;
      visit(
        isSmaller ? order.subarray(start, end) : order.subarray(end, start + component.length),
        component,
        weight[vertex],
      );
    }
  }
}

/** The root is the component's first vertex. Vertices that no cut below the limit parts stay together. */
function buildTree(
  network: FlowNetwork,
  component: Int32Array,
  limit: number,
  parent: Int32Array,
  weight: Float64Array,
): void {
  const root = component[0];
  for (let index = 0; index < component.length; index++) parent[component[index]] = root;
  for (let index = 1; index < component.length; index++) {
    const source = component[index];
    const sink = parent[source];
    const flow = network.maxFlow(source, sink, limit);
    weight[source] = flow;
    if (flow >= limit) {
      network.leader[source] = sink;
      continue;
    }
    for (let at = 1; at < network.reachedCount; at++) {
      const vertex = network.queue[at];
      if (parent[vertex] === sink && vertex !== root) parent[vertex] = source;
    }
    if (sink !== root && network.reached(parent[sink])) {
      parent[source] = parent[sink];
      parent[sink] = source;
      weight[source] = weight[sink];
      weight[sink] = flow;
    }
  }
}

/** The tree's vertices in preorder, twice in a row, so that each subtree and each complement is one range. */
function preorder(component: Int32Array, parent: Int32Array, sizes: Int32Array, starts: Int32Array): Int32Array {
  const { length } = component;
  // `starts` first counts the children whose sizes are still unknown.
  for (let index = 1; index < length; index++) starts[parent[component[index]]]++;
  const upward = component.filter((vertex) => starts[vertex] === 0);
  const queue = Array.from(upward);
  for (let at = 0; at < length - 1; at++) {
    const above = parent[queue[at]];
    sizes[above] += sizes[queue[at]];
    if (--starts[above] === 0) queue.push(above);
  }
  const order = new Int32Array(2 * length);
  const next = new Int32Array(length);
  order[0] = component[0];
  next[0] = 1;
  for (let at = length - 2; at >= 0; at--) {
    const vertex = queue[at];
    const start = next[starts[parent[vertex]]];
    next[starts[parent[vertex]]] += sizes[vertex];
    starts[vertex] = start;
    next[start] = start + 1;
    order[start] = vertex;
  }
  return order.copyWithin(length, 0, length);
}

/** Maximum flows by shortest augmenting paths, which are few because the flows are small. */
class FlowNetwork {
  /** After a flow below its limit, this begins with the source's side of a minimum cut. */
  readonly queue: Int32Array;
  reachedCount = 0;
  /** No light cut parts a vertex from its leader, so a path to the leader may end at the vertex. */
  readonly leader: Int32Array;
  private readonly graph: SupportGraph;
  private readonly capacity: Float64Array;
  private readonly residual: Float64Array;
  private readonly reverse: Int32Array;
  private readonly arrivedBy: Int32Array;
  private readonly seen: Int32Array;
  private stamp = 0;

  constructor(graph: SupportGraph, capacity: Float64Array) {
    const { size, first, head } = graph;
    this.graph = graph;
    this.capacity = capacity;
    this.residual = capacity.slice();
    this.queue = new Int32Array(size);
    this.arrivedBy = new Int32Array(size);
    this.seen = new Int32Array(size);
    this.leader = this.seen.map((_, vertex) => vertex);
    this.reverse = new Int32Array(head.length);
    for (let vertex = 0; vertex < size; vertex++) {
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        let back = first[head[arc]];
        while (head[back] !== vertex) back++;
        this.reverse[arc] = back;
      }
    }
  }

  reached(vertex: number): boolean {
    return this.seen[vertex] === this.stamp;
  }

  maxFlow(source: number, sink: number, limit: number): number {
    const { residual, reverse, arrivedBy, capacity } = this;
    const { head } = this.graph;
    const used: number[] = [];
    let flow = 0;
    while (flow < limit) {
      const end = this.findPath(source, sink);
      if (end < 0) break;
      let amount = Infinity;
      for (let vertex = end; vertex !== source; vertex = head[reverse[arrivedBy[vertex]]]) {
        amount = Math.min(amount, residual[arrivedBy[vertex]]);
      }
      for (let vertex = end; vertex !== source; vertex = head[reverse[arrivedBy[vertex]]]) {
        const arc = arrivedBy[vertex];
        residual[arc] -= amount;
        residual[reverse[arc]] += amount;
        used.push(arc);
      }
      flow += amount;
    }
    for (const arc of used) residual[arc] = residual[reverse[arc]] = capacity[arc];
    return flow;
  }

  /** Returns where the path ends, or -1 if there is none. */
  private findPath(source: number, sink: number): number {
    const { queue, seen, residual, arrivedBy, leader } = this;
    const { first, head } = this.graph;
    const stamp = ++this.stamp;
    let count = 1;
    queue[0] = source;
    seen[source] = stamp;
    for (let at = 0; at < count; at++) {
      for (let arc = first[queue[at]], end = first[queue[at] + 1]; arc < end; arc++) {
        const next = head[arc];
        if (seen[next] === stamp || residual[arc] <= EPSILON) continue;
        arrivedBy[next] = arc;
        if (leader[next] === sink) return next;
        seen[next] = stamp;
        queue[count++] = next;
      }
    }
    this.reachedCount = count;
    return -1;
  }
}
