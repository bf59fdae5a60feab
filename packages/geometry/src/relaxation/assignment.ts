// The dual values of the assignment problem, in which each place chooses a different successor.
import { type Instance, NONE } from '../instance.js';
import { minCostMatching, stepBudget } from './b-matching.js';

export const MAX_ASSIGNMENT_PLACES = 2000;

/** For an asymmetric matrix, the value of entering each place, in costs. Otherwise, or if it takes too long, null. */
export function assignmentDualsOf(
  { size, matrix, directed }: Instance,
  shouldStop: () => boolean,
): Float64Array | null {
  const places = size / 2;
  if (!matrix || !directed || places > MAX_ASSIGNMENT_PLACES) return null;
  const columns = matrix.map((_, arc) => (arc % (places + 1) === 0 ? NONE : arc % places));
  const arcs = { rows: places, width: places, columns, costs: matrix };
  return minCostMatching(arcs, 1, stepBudget(shouldStop))?.columnDuals ?? null;
}
