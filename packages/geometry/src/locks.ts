import { InputError } from './errors.js';
import { isLocked, NONE } from './space.js';

/** The table of `Space.locks` for some pairs of nodes. */
export function lockTable(size: number, pairs: readonly (readonly [number, number])[]): Int32Array | null {
  if (pairs.length === 0) return null;
  const locks = new Int32Array(2 * size).fill(NONE);
  const attach = (node: number, other: number): void => {
    if (locks[2 * node + 1] !== NONE) throw conflict('they give one city more than two neighbours');
    locks[2 * node + (locks[2 * node] === NONE ? 0 : 1)] = other;
  };
  for (const [a, b] of pairs) {
    if (a === b) throw conflict('one joins a city to itself');
    if (isLocked(locks, a, b)) continue;
    attach(a, b);
    attach(b, a);
  }
  return locks;
}

/** A tour that keeps every locked edge, and follows `wanted` as far as that allows. */
export function tourWithLocks(wanted: Int32Array, locks: Int32Array | null, directed: boolean): Int32Array {
  if (!locks || keepsLocks(wanted, locks)) return wanted;
  const tour = new Int32Array(wanted.length);
  const visited = new Uint8Array(wanted.length);
  let count = 0;
  const appendChain = (head: number): void => {
    for (let node = head; node !== NONE && !visited[node]; ) {
      tour[count++] = node;
      visited[node] = 1;
      node = visited[locks[2 * node]] ? locks[2 * node + 1] : locks[2 * node];
    }
  };
  for (const node of wanted) {
    if (locks[2 * node + 1] === NONE && !(directed && node & 1)) appendChain(node);
  }
  if (count === 0) appendChain(wanted[0]);
  if (count < tour.length) throw conflict('they close a loop that leaves cities out');
  return tour;
}

function keepsLocks(tour: Int32Array, locks: Int32Array): boolean {
  const kept = tour.reduce((sum, node, stop) => sum + Number(isLocked(locks, node, tour[(stop + 1) % tour.length])), 0);
  return 2 * kept >= locks.reduce((ends, other) => ends + Number(other !== NONE), 0);
}

function conflict(cause: string): InputError {
  return new InputError(`No route can keep all the fixed edges and ends: ${cause}.`);
}
