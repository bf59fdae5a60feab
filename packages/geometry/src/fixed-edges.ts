// Fixed edges, which every tour must contain: their lookup table, and a first tour that contains them.
import { InputError } from '@twintour/core';
import { isFixed, NONE } from './instance.js';

/** Builds `Instance.fixedEdges` from pairs of nodes. */
export function fixedEdgeTable(size: number, pairs: readonly (readonly [number, number])[]): Int32Array | null {
  if (pairs.length === 0) return null;
  const fixedEdges = new Int32Array(2 * size).fill(NONE);
  const attach = (node: number, other: number): void => {
    if (fixedEdges[2 * node + 1] !== NONE) throw conflict('they give one city more than two neighbours');
    fixedEdges[2 * node + (fixedEdges[2 * node] === NONE ? 0 : 1)] = other;
  };
  for (const [a, b] of pairs) {
    if (a === b) throw conflict('one joins a city to itself');
    if (isFixed(fixedEdges, a, b)) continue;
    attach(a, b);
    attach(b, a);
  }
  return fixedEdges;
}

/** A tour that keeps every fixed edge, and follows `wanted` as far as that allows. */
export function tourWithFixedEdges(wanted: Int32Array, fixedEdges: Int32Array | null, directed: boolean): Int32Array {
  if (!fixedEdges || keepsFixedEdges(wanted, fixedEdges)) return wanted;
  const tour = new Int32Array(wanted.length);
  const visited = new Uint8Array(wanted.length);
  let count = 0;
  const appendChain = (head: number): void => {
    for (let node = head; node !== NONE && !visited[node]; ) {
      tour[count++] = node;
      visited[node] = 1;
      node = visited[fixedEdges[2 * node]] ? fixedEdges[2 * node + 1] : fixedEdges[2 * node];
    }
  };
  for (const node of wanted) {
    if (fixedEdges[2 * node + 1] === NONE && !(directed && node & 1)) appendChain(node);
  }
  if (count === 0) appendChain(wanted[0]);
  if (count < tour.length) throw conflict('they close a loop that leaves cities out');
  return tour;
}

function keepsFixedEdges(tour: Int32Array, fixedEdges: Int32Array): boolean {
  const kept = tour.reduce(
    (sum, node, stop) => sum + Number(isFixed(fixedEdges, node, tour[(stop + 1) % tour.length])),
    0,
  );
  return 2 * kept >= fixedEdges.reduce((ends, other) => ends + Number(other !== NONE), 0);
}

function conflict(cause: string): InputError {
  return new InputError(`No route can keep all the fixed edges and ends: ${cause}.`);
}
