// Turns a stage's tour of the instance's nodes into a route through the user's own cities.
import { TwintourError } from '@twintour/core';
import { isPermutation, type Tour, tourLength } from '@twintour/geometry';
import type { Setup } from '../job/setup.js';
import type { StageResult } from './stage.js';

export interface MeasuredRoute {
  readonly route: Tour;
  readonly length: number;
  readonly inserted: number;
}

/** It takes time in proportion to the cities. */
export function measureRoute({ job, reduction }: Setup, nodes: Int32Array, inserted = 0): MeasuredRoute {
  const route = reduction.routeOf(nodes);
  if (!isPermutation(route, job.cities.count)) throw new TwintourError('INTERNAL', 'The best tour misses a city.');
  return { route, length: tourLength(job.cities, route, job.ends.closed), inserted };
}

/**
 * Set-up's tour competes with the result only if the user gave that tour or the search was cut off. Otherwise the
 * result is the method's own, however it came out.
 */
export function bestRoute(setup: Setup, { nodes, route, inserted }: StageResult, finished: boolean): MeasuredRoute {
  if (route) return { route, length: tourLength(setup.job.cities, route, setup.job.ends.closed), inserted };
  const found = measureRoute(setup, nodes, inserted);
  if (nodes === setup.firstTour || (finished && !setup.job.initialTour)) return found;
  const first = measureRoute(setup, setup.firstTour);
  return first.length < found.length ? first : found;
}
