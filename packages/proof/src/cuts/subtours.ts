// Finds violated subtour inequalities: sets that the LP solution leaves with a weight below 2.
import type { CutFactory, NodeSet } from './cut.js';
import { forEachLightCut } from './cut-tree.js';
import { EPSILON, Partition, type SupportGraph } from './support-graph.js';

const VIOLATED = 2 - 1e-4;

/**
 * Exact: it finds a set if there is one. Shrinking an edge of weight 1 hides no last violated set (Padberg and Rinaldi
 * 1990), and leaves a small graph for the minimum cuts.
 */
export function violatedSubtours(support: SupportGraph, factory: CutFactory): NodeSet[] {
  const found: NodeSet[] = [];
  let graph = support;
  for (;;) {
    const partition = new Partition(graph.size);
    for (let vertex = 0; vertex < graph.size && graph.size > 1; vertex++) {
      if (graph.degreeOf(vertex) < VIOLATED) found.push(factory.smallerSideOf(graph.nodesOf([vertex])));
      for (let arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
        if (graph.weight[arc] >= 1 - EPSILON) partition.join(vertex, graph.head[arc]);
      }
    }
    if (partition.count === graph.size) break;
    graph = graph.shrunk(partition);
  }
  forEachLightCut(graph, graph.weight, VIOLATED, (side) => {
    if (side.length < graph.size) found.push(factory.smallerSideOf(graph.nodesOf(side)));
  });
  return found;
}

/**
 * For each node, the lightest range of nodes that starts there, if it is violated. Nodes are numbered along a good
 * tour, which crosses such a set only twice, so these sets tend to stay useful.
 */
export function violatedRanges({ size, first, head, weight }: SupportGraph, factory: CutFactory): NodeSet[] {
  // A segment tree over what each further node adds to the border: the sum, and the least prefix sum with its end.
  const leaves = 2 ** Math.ceil(Math.log2(size));
  const sum = new Float64Array(2 * leaves);
  const least = new Float64Array(2 * leaves).fill(Infinity);
  const last = new Int32Array(2 * leaves);
  const add = (node: number, amount: number): void => {
    sum[leaves + node] += amount;
    least[leaves + node] = sum[leaves + node];
    last[leaves + node] = node;
    for (let at = (leaves + node) >> 1; at > 0; at >>= 1) {
      const further = sum[2 * at] + least[2 * at + 1];
      const isLighter = further < least[2 * at] - EPSILON;
      sum[at] = sum[2 * at] + sum[2 * at + 1];
      least[at] = isLighter ? further : least[2 * at];
      last[at] = last[isLighter ? 2 * at + 1 : 2 * at];
    }
  };
  const found: NodeSet[] = [];
  const lightestEndingAt = new Float64Array(size).fill(VIOLATED);
  for (let start = size - 1; start > 0; start--) {
    add(start, 2);
    for (let arc = first[start]; arc < first[start + 1]; arc++) if (head[arc] > start) add(head[arc], -2 * weight[arc]);
    if (least[1] >= lightestEndingAt[last[1]]) continue;
    lightestEndingAt[last[1]] = least[1] - EPSILON;
    const end = last[1] + 1;
    const complement = end < size ? [0, start, end, size] : [0, start];
    found.push(factory.setOfRanges(2 * (end - start) <= size ? [start, end] : complement));
  }
  return found;
}

/** The violated sets that begin an order. Cities along a road need one for each gap, which other routines find slowly. */
export function violatedPrefixes(
  { size, first, head, weight }: SupportGraph,
  order: Int32Array,
  factory: CutFactory,
): NodeSet[] {
  const found: NodeSet[] = [];
  const isInside = new Uint8Array(size);
  for (let count = 1, border = 0; count < size; count++) {
    const node = order[count - 1];
    isInside[node] = 1;
    for (let arc = first[node]; arc < first[node + 1]; arc++)
      border += isInside[head[arc]] ? -weight[arc] : weight[arc];
    if (border < VIOLATED)
      found.push(factory.setOf(2 * count <= size ? order.subarray(0, count) : order.subarray(count)));
  }
  return found;
}
