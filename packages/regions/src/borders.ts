// A region's population cannot change the edges that cross its border, so the tour is worst along the borders. Each
// node's distance from one, in candidate edges, tells the next round where to search again.
import type { Random } from '@twintour/core';
import { type Candidates, NONE, SLOTS } from '@twintour/geometry';
import { LEAVES, type Region } from './region.js';

const FAR = 255;

/** For each of the region's nodes, the fewest candidate edges to one at which the tour leaves the region. */
export function borderDistances({ tour, edges }: Region, { nodes: near }: Candidates): Uint8Array {
  const distances = new Uint8Array(tour.length).fill(FAR);
  const queue = new Int32Array(tour.length);
  let queued = 0;
  const reach = (node: number, distance: number): void => {
    if (node === NONE || distances[node] <= distance) return;
    distances[node] = distance;
    queue[queued++] = node;
  };
  for (let stop = 0; stop < tour.length; stop++) {
    if (edges[stop] !== LEAVES) continue;
    reach(tour[stop], 0);
    reach(tour[(stop + 1) % tour.length], 0);
  }
  for (let head = 0; head < queued; head++) {
    const node = queue[head];
    for (let slot = node * SLOTS; slot < (node + 1) * SLOTS; slot++) reach(near[slot], distances[node] + 1);
  }
  return distances;
}

/** The `count` nodes that are nearest to a border, in the order of their numbers. Ties are drawn at random. */
export function nearestToBorders(distances: Uint8Array, count: number, random: Random): Int32Array {
  const histogram = new Int32Array(FAR + 1);
  for (let node = 0; node < distances.length; node++) histogram[distances[node]]++;
  let limit = 0;
  let wantedTies = count;
  for (; wantedTies > histogram[limit]; limit++) wantedTies -= histogram[limit];

  const chosen = new Int32Array(count);
  for (let node = 0, found = 0, ties = histogram[limit]; found < count; node++) {
    if (distances[node] < limit) chosen[found++] = node;
    else if (distances[node] === limit && random.below(ties--) < wantedTies) {
      chosen[found++] = node;
      wantedTies--;
    }
  }
  return chosen;
}
