// The edges of the first LP: the best tour's, which keep it feasible, the fixed ones, and each node's nearest.
import type { ProofGraph } from '../graph.js';

const NEAREST = 4;
const PASSES_BETWEEN_YIELDS = 128;

export function* firstColumns(graph: ProofGraph): Generator<void, number[]> {
  const { size } = graph;
  const costs = new Float64Array(size * NEAREST).fill(Infinity);
  const keys = new Int32Array(size * NEAREST).fill(-1);
  const offer = (node: number, key: number, cost: number): void => {
    let at = (node + 1) * NEAREST - 1;
    for (; at > node * NEAREST && costs[at - 1] > cost; at--) {
      costs[at] = costs[at - 1];
      keys[at] = keys[at - 1];
    }
    costs[at] = cost;
    keys[at] = key;
  };
  // Pairs that are close along the tour come first, so that they win ties.
  for (let apart = 1; 2 * apart <= size; apart++) {
    for (let a = 0; a < size; a++) {
      const b = a + apart < size ? a + apart : a + apart - size;
      const cost = graph.cost(a, b);
      if (cost < costs[(a + 1) * NEAREST - 1]) offer(a, graph.keyOf(a, b), cost);
      if (cost < costs[(b + 1) * NEAREST - 1]) offer(b, graph.keyOf(a, b), cost);
    }
    if (apart % PASSES_BETWEEN_YIELDS === 0) yield;
  }
  const tour = Array.from({ length: size }, (_, node) => graph.keyOf(node, (node + 1) % size));
  return [...new Set([...tour, ...graph.fixedEdges, ...keys])].filter((key) => key >= 0).sort((a, b) => a - b);
}
