// Rounds a fractional 2-matching to a 2-factor: a set of cycles that visits every node once.
import type { Distance } from '../metrics.js';

/**
 * `arcs` has two arcs out of every node and two into it, and each is half of an edge. Returns each node's successor.
 * Edges that have both halves stay. The single halves form Euler circuits, of which every other edge is kept.
 */
export function twoFactorOf(size: number, arcs: readonly [number, number][], cost: Distance): Int32Array {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  const halves = Array.from({ length: size }, (): number[] => []);
  for (const [a, b] of arcs) {
    if (!halves[a].includes(b)) link(halves, a, b);
    else {
      unlink(halves, a, b);
      link(neighbours, a, b);
    }
  }
  for (let node = 0; node < size; node++) {
    const circuit = eulerCircuit(halves, node);
    for (let at = 1; at + 1 < circuit.length; at += 2) link(neighbours, circuit[at], circuit[at + 1]);
  }
  // A circuit of odd length leaves its first node one edge short.
  const ends = [...neighbours.keys()].filter((node) => neighbours[node].length < 2);
  for (let end = ends.pop(); end !== undefined; end = ends.pop()) {
    const from = end;
    const nearest = ends.reduce((best, other) => (cost(from, other) < cost(from, best) ? other : best));
    ends.splice(ends.indexOf(nearest), 1);
    link(neighbours, from, nearest);
  }

  const next = new Int32Array(size);
  for (let first = 0; first < size; first++) {
    for (let node = first; neighbours[node].length > 0; node = next[node]) {
      next[node] = neighbours[node][0];
      unlink(neighbours, node, next[node]);
    }
  }
  return next;
}

/** Hierholzer's algorithm. It uses up the edges of one component, and lists its nodes from `start` back to `start`. */
function eulerCircuit(edges: number[][], start: number): number[] {
  const circuit: number[] = [];
  const path = [start];
  while (path.length > 0) {
    const node = path[path.length - 1];
    if (edges[node].length === 0) circuit.push(path.pop() as number);
    else {
      path.push(edges[node][0]);
      unlink(edges, node, edges[node][0]);
    }
  }
  return circuit;
}

function link(edges: number[][], a: number, b: number): void {
  edges[a].push(b);
  edges[b].push(a);
}

function unlink(edges: number[][], a: number, b: number): void {
  edges[a].splice(edges[a].indexOf(b), 1);
  edges[b].splice(edges[b].indexOf(a), 1);
}
