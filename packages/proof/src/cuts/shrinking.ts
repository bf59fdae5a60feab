// Shrinks sets with a border of exactly 2. Each vertex of the result still has degree 2, so a blossom there is a comb
// in the support graph (Grötschel and Holland 1991).
import type { Random } from '@twintour/core';
import { EPSILON, Partition, type SupportGraph } from './support-graph.js';

const ONE = 1 - EPSILON;

/** Shrinks each path of edges at 1 to a single edge, its first or its last. */
export function shrinkPaths(graph: SupportGraph, random: Random): SupportGraph {
  const { size, first, head, weight } = graph;
  const isInner = (vertex: number): boolean =>
    first[vertex + 1] - first[vertex] === 2 && weight[first[vertex]] >= ONE && weight[first[vertex] + 1] >= ONE;
  const partition = new Partition(size);
  const done = new Uint8Array(size);
  for (let start = 0; start < size; start++) {
    for (let arc = first[start]; arc < first[start + 1]; arc++) {
      if (done[head[arc]] || !isInner(head[arc]) || isInner(start)) continue;
      let previous = start;
      let vertex = head[arc];
      while (isInner(vertex)) {
        done[vertex] = 1;
        partition.join(vertex, head[arc]);
        const next = head[first[vertex]] === previous ? head[first[vertex] + 1] : head[first[vertex]];
        previous = vertex;
        vertex = next;
      }
      partition.join(head[arc], random.chance(0.5) ? start : vertex);
    }
  }
  return partition.count < size ? graph.shrunk(partition) : graph;
}

/**
 * Shrinks disjoint edges at 1: with `triangleChance` one whose ends together send 1 to a third vertex, which makes a new
 * edge at 1, and with `otherChance` any other.
 */
export function shrinkEdges(
  graph: SupportGraph,
  random: Random,
  triangleChance: number,
  otherChance: number,
): SupportGraph {
  const { size, first, head, weight } = graph;
  const partition = new Partition(size);
  const taken = new Uint8Array(size);
  const offset = random.below(size);
  for (let index = 0; index < size; index++) {
    const a = (index + offset) % size;
    for (let arc = first[a]; arc < first[a + 1] && !taken[a]; arc++) {
      const b = head[arc];
      if (weight[arc] < ONE || b < a || taken[b]) continue;
      const apex = apexOf(graph, a, b);
      if (!random.chance(apex < 0 ? otherChance : triangleChance)) continue;
      partition.join(a, b);
      taken[a] = taken[b] = 1;
      if (apex >= 0) taken[apex] = 1;
    }
  }
  return partition.count < size ? graph.shrunk(partition) : graph;
}

function apexOf({ first, head, weight }: SupportGraph, a: number, b: number): number {
  for (let arc = first[a]; arc < first[a + 1]; arc++) {
    for (let other = first[b]; other < first[b + 1]; other++) {
      if (head[arc] === head[other] && weight[arc] + weight[other] >= ONE) return head[arc];
    }
  }
  return -1;
}
