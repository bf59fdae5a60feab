// Cheapest insertion of the cities that no contour can reach, such as repeated and collinear ones.
import { type Costs, NONE, nextSide, previousSide } from '@twintour/geometry';
import type { Mesh } from './mesh.js';

/** The cities that no contour reaches, in the order of insertion, and the cities that each may be put beside. */
export interface Insertions {
  readonly cities: Int32Array;
  /** The anchors of `cities[index]` run from `anchors[anchorStart[index]]` up to the next one's start. */
  readonly anchors: Int32Array;
  readonly anchorStart: Int32Array;
}

/**
 * A city's anchors are its neighbours in the `whole` triangulation, and on the space-filling curve that numbers the
 * cities. The curve anchors a repeated city to its duplicate, and every city to one that is inserted earlier.
 */
export function planInsertions(whole: Mesh, sculpted: Mesh): Insertions {
  const present = new Uint8Array(whole.cityCount);
  for (const city of sculpted.corners) present[city] = 1;
  for (const city of sculpted.hull) present[city] = 1;
  const cities: number[] = [];
  const anchors: number[] = [];
  const anchorStart = [0];
  const firstPresent = present.indexOf(1);
  for (let city = 0; city < whole.cityCount; city++) {
    if (present[city]) continue;
    const near = [firstPresent, city - 1, city + 1];
    for (const side of whole.fans.subarray(whole.fanStart[city], whole.fanStart[city + 1])) {
      if (side < whole.corners.length) near.push(whole.corners[nextSide(side)], whole.corners[previousSide(side)]);
    }
    for (const anchor of new Set(near)) if (present[anchor]) anchors.push(anchor);
    cities.push(city);
    anchorStart.push(anchors.length);
    present[city] = 1;
  }
  return {
    cities: Int32Array.from(cities),
    anchors: Int32Array.from(anchors),
    anchorStart: Int32Array.from(anchorStart),
  };
}

/** The contour's cycle, with each missing city put where it adds the least length beside one of its anchors. */
export function withInsertions(loop: Int32Array, insertions: Insertions, costs: Costs): Int32Array {
  const { cities, anchors, anchorStart } = insertions;
  if (cities.length === 0) return loop;
  const tour = new Int32Array(loop.length + cities.length);
  const next = new Int32Array(tour.length);
  const previous = new Int32Array(tour.length);
  const link = (from: number, to: number): void => {
    next[from] = to;
    previous[to] = from;
  };
  for (let stop = 0; stop < loop.length; stop++) link(loop[stop], loop[(stop + 1) % loop.length]);
  for (const [index, city] of cities.entries()) {
    let best = NONE;
    let bestDetour = Infinity;
    for (const anchor of anchors.subarray(anchorStart[index], anchorStart[index + 1])) {
      for (const from of [anchor, previous[anchor]]) {
        const detour = costs.between(from, city) + costs.between(city, next[from]) - costs.between(from, next[from]);
        if (detour < bestDetour) [best, bestDetour] = [from, detour];
      }
    }
    link(city, next[best]);
    link(best, city);
  }
  for (let stop = 0, city = loop[0]; stop < tour.length; stop++, city = next[city]) tour[stop] = city;
  return tour;
}
