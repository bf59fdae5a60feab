// Assertions on tours, and a brute-force optimum to compare with.
import { distanceFunction, tourLength } from '@twintour/geometry';
import { expect } from 'vitest';

/** The one validator: every city once, and the stated length if one is given. */
export function assertValidTour(cities, tour, { length = undefined, closed = true } = {}) {
  expect(Array.from(Int32Array.from(tour).sort())).toEqual(Array.from({ length: cities.count }, (_, city) => city));
  if (length !== undefined) assertSameLength(tourLength(cities, tour, closed), length);
}

export function assertSameLength(actual, expected) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(1e-7 * Math.abs(expected));
}

/** The shortest route's length, by trying every order. */
export function bruteForce(cities, { closed = true, start = null, end = null } = {}) {
  const distance = distanceFunction(cities);
  const used = new Array(cities.count).fill(false);
  const extend = (first, last, visited, length) => {
    if (visited === cities.count) {
      if (closed) return visited > 1 ? length + distance(last, first) : 0;
      return end === null || last === end ? length : Infinity;
    }
    let best = Infinity;
    used[last] = true;
    for (let next = 0; next < cities.count; next++) {
      if (!used[next]) best = Math.min(best, extend(first, next, visited + 1, length + distance(last, next)));
    }
    used[last] = false;
    return best;
  };
  const firsts = closed || start !== null ? [start ?? 0] : used.map((_, city) => city);
  return Math.min(...firsts.map((first) => extend(first, first, 1, 0)));
}
