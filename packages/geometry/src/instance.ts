// The symmetric TSP instance that a method searches, whatever kind of problem the user gave.
import type { Cities } from './cities.js';

export const NONE = -1;

/**
 * Costs are integers, so that a sum does not depend on its order. `Reduction` converts every problem to this form.
 * It is plain data, which can be sent to another thread.
 */
export interface Instance {
  /** The number of nodes. */
  readonly size: number;
  /** The nodes' coordinates and metric, numbered along a space-filling curve. For a matrix, only `count` matters. */
  readonly cities: Cities;
  /** Costs between places, for a matrix. A place is a city or the dummy node. */
  readonly matrix: Int32Array | null;
  /** For an asymmetric matrix, place p is two nodes joined by a fixed edge: 2p arrives, and 2p + 1 leaves. */
  readonly directed: boolean;
  /** For an open path, the last place is a dummy node, at no cost from any city. The tour is cut open there. */
  readonly hasDummy: boolean;
  /** Two entries a node: the nodes that it must stay joined to, or NONE. Null when no edge is fixed. */
  readonly fixedEdges: Int32Array | null;
  /** A route's length is about `cost / scale + offset`. */
  readonly scale: number;
  readonly offset: number;
}

export function isFixed(fixedEdges: Int32Array | null, a: number, b: number): boolean {
  return fixedEdges !== null && (fixedEdges[2 * a] === b || fixedEdges[2 * a + 1] === b);
}

export function lengthOfCost({ scale, offset }: Instance, cost: number): number {
  return cost / scale + offset;
}
