// The optimal length of a tiny instance, by the Bellman-Held-Karp dynamic program.
import { type Cities, distanceFunction } from '@twintour/geometry';

const MAX_CITIES = 17;

/** The shortest tour's length by dynamic programming (Held and Karp), or null for too many cities or fixed edges. */
export function exactOptimum(cities: Cities): number | null {
  if (cities.count > MAX_CITIES || cities.fixedEdges.length > 0) return null;
  if (cities.count < 2) return 0;
  const distance = distanceFunction(cities);
  const home = cities.count - 1;
  const fullSet = 2 ** home - 1;
  // The shortest path from home through a set of cities, for each city of the set that it may end at.
  const shortest = new Float64Array((fullSet + 1) * home).fill(Infinity);
  for (let city = 0; city < home; city++) shortest[(1 << city) * home + city] = distance(home, city);
  for (let set = 1; set < fullSet; set++) {
    for (let last = 0; last < home; last++) {
      if ((set & (1 << last)) === 0) continue;
      for (let next = 0; next < home; next++) {
        if (set & (1 << next)) continue;
        const entry = (set | (1 << next)) * home + next;
        shortest[entry] = Math.min(shortest[entry], shortest[set * home + last] + distance(last, next));
      }
    }
  }
  return Math.min(...shortest.subarray(fullSet * home).map((length, last) => length + distance(last, home)));
}
