// Dual values for cities along a line, where a tour must cross every gap twice. The LP is so degenerate there that it
// would need a round of cuts for every few gaps to find them.
import type { Cut } from '../cuts/cut.js';
import type { Separator } from '../cuts/separator.js';
import type { ProofGraph } from '../graph.js';
import type { Duals } from '../lp/pricing.js';

/** The cities count as a line if the way to its end and back is this share of the tour. */
const MIN_SHARE = 0.99;

/** Gives the set before each gap the width of that gap. Returns null unless the cities are close to a line. */
export function lineDuals(graph: ProofGraph, { factory, sweepOrder }: Separator, cutoff: number): Duals | null {
  const { size, relativeMargin, model } = graph;
  // All reduced costs are 0 on a line. Slightly smaller duals keep rounding from making them negative.
  const dualFactor = 1 - relativeMargin / 4;
  const reach = (rank: number): number =>
    rank === 0 ? 0 : Math.floor(dualFactor * graph.cost(sweepOrder[0], sweepOrder[rank]));
  if (model.directed || 2 * reach(size - 1) < MIN_SHARE * cutoff || reach(size - 1) > Math.max(cutoff, 0)) return null;
  const cuts: Cut[] = [];
  const values: number[] = [];
  for (let rank = 1; rank < size; rank++) {
    const width = reach(rank) - reach(rank - 1);
    const cut = width > 0 && factory.cutOf([factory.smallerSideOf(sweepOrder.subarray(0, rank))]);
    if (!cut) continue;
    cuts.push(cut);
    values.push(width);
  }
  return { nodes: new Float64Array(size), cuts, values };
}
