// The library's result: the result that every interface gives, and the visiting order as indices into the input.
import { type Job, type SolveResult as JobResult, type Outcome, resultOf } from '@twintour/actors';
import { cityFinder, idOf, type NamedCities, type Tour } from '@twintour/geometry';

export interface SolveResult extends JobResult {
  /** The visiting order as indices into the input, from 0, so that `order.map((i) => stops[i])` is the route. */
  readonly order: number[];
}

export type BestTour = Pick<SolveResult, 'order' | 'tour' | 'length'>;

export function libraryResultOf(problem: NamedCities, job: Job, outcome: Outcome): SolveResult {
  return { ...resultOf(problem, job, outcome), order: Array.from(outcome.route) };
}

/** For a result that has only ids, as a cluster gives it. */
export function withOrder(problem: NamedCities, result: JobResult): SolveResult {
  const cityOf = cityFinder(problem);
  return { ...result, order: result.tour.map((id) => cityOf(id)) };
}

export function bestTourOf(problem: NamedCities, { route, length }: { route: Tour; length: number }): BestTour {
  const order = Array.from(route);
  return { order, tour: order.map((city) => idOf(problem, city)), length };
}
