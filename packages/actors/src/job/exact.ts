// Decides whether set-up solves a job exactly, so that it needs no actors and no messages.
import { exactRoute, MAX_EXACT_CITIES, type Reduction, type Tour, tourLength } from '@twintour/geometry';
import type { Job } from './job.js';
import { JOB_OPTIONS } from './options.js';

/** A user who sets one of these wants the population to run, and gets that even for a tiny problem. */
const POPULATION_OPTIONS = [
  'method',
  'actors',
  'mutationRate',
  'topology',
  'pace',
  'maxGenerations',
  'maxEvaluations',
] as const;

/** Returns an optimal route, or null if the job is to be searched. */
export function optimalRouteOf({ cities, ends, initialTour, settings }: Job, reduction: Reduction): Tour | null {
  // The reduction cannot represent every route through cities that share a location.
  if (cities.count > MAX_EXACT_CITIES || cities.fixedEdges.length > 0 || reduction.followers > 0) return null;
  if (POPULATION_OPTIONS.some((name) => settings[name] !== JOB_OPTIONS[name].default)) return null;
  const route = exactRoute(cities, ends);
  if (!route || !initialTour) return route;

  // Two optimal routes may differ by rounding, and a result must never be longer than the initial tour.
  const [found, given] = [route, initialTour].map((each) => reduction.routeOf(reduction.nodesOf(each)));
  return tourLength(cities, given, ends.closed) <= tourLength(cities, found, ends.closed) ? given : found;
}
