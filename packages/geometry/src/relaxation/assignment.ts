// The assignment problem of an asymmetric matrix, in which each place chooses a different successor.
import { type Instance, NONE } from '../instance.js';
import { type Arcs, minCostMatching, stepBudget } from './b-matching.js';

const MAX_PLACES = 2000;

/** The allowed legs as arcs. Null unless the instance is an asymmetric matrix that is small enough. */
export function assignmentArcsOf(
  { size, matrix, directed }: Instance,
  isAllowed: (from: number, to: number) => boolean,
): Arcs | null {
  const places = size / 2;
  if (!matrix || !directed || places > MAX_PLACES) return null;
  const columns = matrix.map((_, arc) => (isAllowed((arc / places) | 0, arc % places) ? arc % places : NONE));
  return { rows: places, width: places, columns, costs: matrix };
}

/** The dual value of entering each place, in costs. Null if there are no arcs, or if it takes too long. */
export function assignmentDualsOf(instance: Instance, shouldStop: () => boolean): Float64Array | null {
  const arcs = assignmentArcsOf(instance, (from, to) => from !== to);
  return arcs && (minCostMatching(arcs, 1, stepBudget(shouldStop))?.columnDuals ?? null);
}
