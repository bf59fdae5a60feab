// A node's uncertainty, from 0 to 255, says how likely another search is to change its edges. It is high where the last
// population disagreed for long, and near the border of a region, where that population was not free. A round searches
// only the most uncertain nodes, and contracts the paths between them.
import type { Random } from '@twintour/core';
import { type Candidates, NONE, SLOTS } from '@twintour/geometry';
import { LEAVES, type Region } from './region.js';

export const MAX_UNCERTAINTY = 255;

/** By the number of candidate edges between a node and the border. */
export const BORDER_UNCERTAINTY = [255, 220, 120, 40];

/** Raises the uncertainty of the nodes near those at which the tour leaves the region. */
export function markBorder({ tour, edges }: Region, { nodes: near }: Candidates, uncertainty: Uint8Array): void {
  const seen = new Uint8Array(tour.length);
  let ring: number[] = [];
  for (let stop = 0; stop < tour.length; stop++) {
    if (edges[stop] === LEAVES) ring.push(tour[stop], tour[(stop + 1) % tour.length]);
  }
  for (const level of BORDER_UNCERTAINTY) {
    const next: number[] = [];
    for (const node of ring) {
      if (node === NONE || seen[node]) continue;
      seen[node] = 1;
      uncertainty[node] = Math.max(uncertainty[node], level);
      for (let slot = 0; slot < 6; slot++) next.push(near[node * SLOTS + slot]);
    }
    ring = next;
  }
}

/** About `count` of the first `nodes` nodes, in order: those of the highest uncertainty, with ties drawn at random. */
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
