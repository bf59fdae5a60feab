// Turns a result back into cities, and lists its stops with their legs and running distances.
import { InputError } from '@twintour/core';
import { cityFinder, distanceFunction, isPermutation, type Tour } from '@twintour/geometry';
import type { Problem } from '../problem/problem.js';

/** The part of a result that the writers need. */
export interface Route {
  readonly tour: readonly string[];
  readonly closed: boolean;
  readonly length: number;
  readonly unit: string | null;
}

export interface Stop {
  readonly city: number;
  /** From 1. */
  readonly order: number;
  /** The distance on to the next stop. From the last stop it is the way home, or 0 on an open path. */
  readonly leg: number;
  /** The distance travelled on arrival. */
  readonly distance: number;
}

export function tourOf(problem: Problem, route: Route): Tour {
  const tour = Int32Array.from(route.tour, cityFinder(problem));
  if (isPermutation(tour, problem.cities.count)) return tour;
  throw new InputError(`The result is not a tour of ${problem.name}: it must hold each id once.`);
}

export function* stopsOf(problem: Problem, route: Route): Generator<Stop> {
  const tour = tourOf(problem, route);
  const between = distanceFunction(problem.cities);
  const home = route.closed && tour.length > 1 ? tour[0] : undefined;
  let distance = 0;
  for (const [index, city] of tour.entries()) {
    const next = index + 1 < tour.length ? tour[index + 1] : home;
    const leg = next === undefined ? 0 : between(city, next);
    yield { city, order: index + 1, leg: withoutRoundingNoise(leg), distance: withoutRoundingNoise(distance) };
    distance += leg;
  }
}

/** Drops the last digits of a fraction, which hold only the rounding error of a sum. */
function withoutRoundingNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}
