// Chooses the nodes that a round searches. The paths between them are contracted to fixed edges.
import type { Random } from '@twintour/core';
import type { Costs } from '@twintour/geometry';
import { MAX_UNCERTAINTY } from './uncertainty.js';

/** `count` of the first `nodes` nodes, in order: those of the highest uncertainty, with ties drawn at random. */
export function mostUncertain(uncertainty: Uint8Array, nodes: number, count: number, random: Random): Int32Array {
  const histogram = new Int32Array(MAX_UNCERTAINTY + 1);
  for (let node = 0; node < nodes; node++) histogram[uncertainty[node]]++;
  let threshold = MAX_UNCERTAINTY;
  let wantedTies = Math.min(count, nodes);
  for (; wantedTies > histogram[threshold]; threshold--) wantedTies -= histogram[threshold];

  const chosen = new Int32Array(Math.min(count, nodes));
  for (let node = 0, found = 0, ties = histogram[threshold]; found < chosen.length; node++) {
    if (uncertainty[node] > threshold) chosen[found++] = node;
    else if (uncertainty[node] === threshold && random.below(ties--) < wantedTies) {
      chosen[found++] = node;
      wantedTies--;
    }
  }
  return chosen;
}

/**
 * For a coarse round: the ends of about `count / 2` edges of the tour, each drawn with a chance in proportion to its
 * cost. Every long edge is among them, however far apart its ends are.
 */
export function endsOfLongEdges(
  order: Int32Array,
  costs: Costs,
  nodes: number,
  count: number,
  random: Random,
): Int32Array {
  const interval = (2 * costs.ofTour(order)) / count;
  const chosen = new Set<number>();
  let due = interval * random.fraction();
  for (let stop = 0, last = order[order.length - 1]; stop < order.length; last = order[stop++]) {
    due -= costs.between(last, order[stop]);
    // An edge to an open path's dummy node costs nothing, but where the path ends is a coarse matter.
    if (due >= 0 && last < nodes && order[stop] < nodes) continue;
    chosen.add(last).add(order[stop]);
    if (due < 0) due = interval * (0.5 + random.fraction());
  }
  chosen.delete(nodes);
  return Int32Array.from(chosen).sort();
}
