// The assignment bound for an asymmetric matrix. Where many costs are tied it is nearly exact, and the ascent stalls far
// below it.
import { assignmentDualsOf } from '@twintour/geometry';
import type { CompleteGraph } from './complete-graph.js';
import { RELATIVE_ERROR } from './one-tree.js';

/**
 * A tour enters and leaves each place once. So for any values of entering the places, it is no shorter than their sum
 * plus each place's cheapest departure net of them. Returns -Infinity where that does not apply.
 */
export function assignmentBound({ instance, distance }: CompleteGraph, shouldStop: () => boolean): number {
  const entering = assignmentDualsOf(instance, shouldStop)?.map((cost) => cost / instance.scale);
  if (!entering) return -Infinity;
  let sum = 0;
  let magnitude = 0;
  for (let from = 0; from < entering.length; from++) {
    let leaving = Infinity;
    for (let to = 0; to < entering.length; to++) {
      if (to !== from) leaving = Math.min(leaving, distance(2 * from + 1, 2 * to) - entering[to]);
    }
    sum += leaving + entering[from];
    magnitude += Math.abs(leaving) + Math.abs(entering[from]);
  }
  return sum - RELATIVE_ERROR * magnitude;
}
