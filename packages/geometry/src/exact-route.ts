// Solves a tiny problem exactly, by the dynamic programme of Bellman, Held and Karp over subsets of the cities.
// It works on the real distances, not on scaled costs, so the route is optimal up to floating-point rounding.
import type { Cities, Ends } from './cities.js';
import { distanceFunction } from './metrics.js';
import type { Tour } from './tour.js';

/** The work doubles with each city. At this size it is still less than a search would take. */
export const MAX_EXACT_CITIES = 14;

/** Returns a shortest route with the given ends, or null if every route has an infinite leg. It ignores fixed edges. */
export function exactRoute(cities: Cities, { closed, start, end }: Ends): Tour | null {
  const distance = distanceFunction(cities);
  const first = start ?? (closed ? 0 : null);
  const last = closed ? first : end;
  const inner = Array.from({ length: cities.count }, (_, city) => city).filter(
    (city) => city !== first && city !== last,
  );
  const count = inner.length;
  const legs = new Float64Array(count * count);
  for (const [to, b] of inner.entries())
    for (const [from, a] of inner.entries()) legs[to * count + from] = distance(a, b);
  const lengths = shortestPaths(
    legs,
    inner.map((city) => (first === null ? 0 : distance(first, city))),
  );

  // Walks back from the end, each time to the city whose path gives the least total.
  const route = last === null || closed ? [] : [last];
  for (let subset = 2 ** count - 1, next = last; subset !== 0; ) {
    let best = -1;
    let bestLength = Infinity;
    for (let index = 0; index < count; index++) {
      if ((subset & (1 << index)) === 0) continue;
      const length = lengths[subset * count + index] + (next === null ? 0 : distance(inner[index], next));
      if (length < bestLength) [best, bestLength] = [index, length];
    }
    if (best < 0) return null;
    next = inner[best];
    route.push(next);
    subset ^= 1 << best;
  }
  if (first !== null) route.push(first);
  return Int32Array.from(route.reverse());
}

/**
 * Entry `subset * count + city` is the length of the shortest path that visits exactly the subset and ends at the city.
 * `legs[to * count + from]` is the distance between two cities, and `firstLegs` the cost of starting at each.
 */
function shortestPaths(legs: Float64Array, firstLegs: readonly number[]): Float64Array {
  const count = firstLegs.length;
  const subsets = 1 << count;
  const lengths = new Float64Array(subsets * count);
  for (let subset = 1; subset < subsets; subset++) {
    for (let ends = subset; ends !== 0; ends &= ends - 1) {
      const city = lowestBit(ends);
      const before = subset ^ (1 << city);
      let shortest = before === 0 ? firstLegs[city] : Infinity;
      for (let rest = before; rest !== 0; rest &= rest - 1) {
        const previous = lowestBit(rest);
        const length = lengths[before * count + previous] + legs[city * count + previous];
        if (length < shortest) shortest = length;
      }
      lengths[subset * count + city] = shortest;
    }
  }
  return lengths;
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
