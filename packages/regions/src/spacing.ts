// Measures how unevenly the nodes are spaced, from the edges of the tour along the space-filling curve.
import type { Costs } from '@twintour/geometry';

/** The mean square edge over the squared mean edge, along the curve through uniformly spread nodes, rounded up. */
const UNIFORM_RATIO = 1.6;
/** A few far outliers do not make a problem clustered, so an edge counts as at most so many mean edges. */
const MAX_EDGE = 40;

/** 1 for evenly spread nodes. At u, the tour's length lies in about 1/u as many edges as it then would. */
export function unevennessOf(costs: Costs, order: Int32Array): number {
  const mean = costs.ofTour(order) / order.length;
  let [sum, squares] = [0, 0];
  for (let stop = 1; stop < order.length; stop++) {
    const cost = Math.min(costs.between(order[stop - 1], order[stop]), MAX_EDGE * mean);
    sum += cost;
    squares += cost * cost;
  }
  return sum > 0 ? Math.max(1, (squares * order.length) / (sum * sum) / UNIFORM_RATIO) : 1;
}
