// A node's uncertainty, from 0 to 255, says how likely another search is to change its edges. It is high where the last
// population disagreed for long, and near the border of a region, where that population was not free. A round searches
// only the most uncertain nodes, and contracts the paths between them.
import { type Candidates, NONE, SLOTS } from '@twintour/geometry';
import { LEAVES, type Region } from './region.js';

export const MAX_UNCERTAINTY = 255;

/** The border reaches this many candidate edges into a region, and its uncertainty falls with each. */
const BORDER_HOPS = 6;
const BORDER_FALL = 8;

/** Raises the uncertainty of the nodes near those at which the tour leaves the region. */
export function markBorder({ tour, edges }: Region, { nodes: near }: Candidates, uncertainty: Uint8Array): void {
  const seen = new Uint8Array(tour.length);
  let ring: number[] = [];
  for (let stop = 0; stop < tour.length; stop++) {
    if (edges[stop] === LEAVES) ring.push(tour[stop], tour[(stop + 1) % tour.length]);
  }
  for (let hops = 0; hops < BORDER_HOPS; hops++) {
    const level = MAX_UNCERTAINTY - BORDER_FALL * hops;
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
