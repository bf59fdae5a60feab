import { TwintourError } from '@twintour/core';
import { type Individual, METHODS, type Method } from '@twintour/genetics';
import { isPermutation, type Tour, tourLength } from '@twintour/geometry';
import type { Setup } from '../job/setup.js';

export interface MeasuredRoute {
  readonly route: Tour;
  readonly length: number;
  readonly inserted: number;
}

/**
 * The best individual as a route, measured on the user's own cities. Set-up's tour competes with it only if the user
 * gave that tour or the search is unfinished: otherwise the result is the method's own, however it came out.
 */
export function bestRoute(
  setup: Setup,
  search: { best: Individual | null; method: Method } | null,
  finished: boolean,
): MeasuredRoute {
  const { job, reduction, firstTour } = setup;
  const measure = (route: Tour, inserted: number): MeasuredRoute => {
    if (!isPermutation(route, job.cities.count)) throw new TwintourError('INTERNAL', 'The best tour misses a city.');
    return { route, length: tourLength(job.cities, route, job.ends.closed), inserted };
  };
  const rivals: MeasuredRoute[] = [];
  if (search?.best) {
    const { chromosome } = search.best;
    const followers = METHODS[job.settings.method].insertsRepeatedCities ? reduction.followers : 0;
    rivals.push(
      measure(reduction.routeOf(search.method.tourOf(chromosome)), search.method.insertedIn(chromosome) + followers),
    );
  }
  if (rivals.length === 0 || !finished || job.initialTour) rivals.push(measure(reduction.routeOf(firstTour), 0));
  return rivals.reduce((best, rival) => (rival.length < best.length ? rival : best));
}
