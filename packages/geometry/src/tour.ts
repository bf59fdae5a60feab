// A tour as an array of city numbers, with its length and a few operations on it.
import type { Cities } from './cities.js';
import { distanceFunction } from './metrics.js';

/** The cities in visiting order, each once. A closed tour does not repeat its first city. */
export type Tour = Int32Array;

export function tourLength(cities: Cities, tour: ArrayLike<number>, closed = true): number {
  const distance = distanceFunction(cities);
  let length = 0;
  for (let stop = 1; stop < tour.length; stop++) length += distance(tour[stop - 1], tour[stop]);
  return closed && tour.length > 1 ? length + distance(tour[tour.length - 1], tour[0]) : length;
}

/** The cities in the order of their numbers. */
export function identityTour(count: number): Tour {
  const tour = new Int32Array(count);
  for (let city = 0; city < count; city++) tour[city] = city;
  return tour;
}

/** Each city's position in the tour. */
export function positionsOf(tour: Tour): Int32Array {
  const position = new Int32Array(tour.length);
  for (let stop = 0; stop < tour.length; stop++) position[tour[stop]] = stop;
  return position;
}

/** The same cycle, started at `first`. */
export function rotatedTo(tour: Tour, first: number): Tour {
  const cut = tour.indexOf(first);
  const rotated = new Int32Array(tour.length);
  rotated.set(tour.subarray(cut));
  rotated.set(tour.subarray(0, cut), tour.length - cut);
  return rotated;
}

export function isPermutation(tour: Tour, count: number): boolean {
  const seen = new Uint8Array(count);
  for (const city of tour) seen[city] = 1;
  return tour.length === count && !seen.includes(0);
}
