// The library's result: the result that every interface gives, and the visiting order as indices into the input.
import { type Job, type SolveResult as JobResult, type Outcome, resultOf } from '@twintour/actors';
import { cityFinder, idOf, type NamedCities, type Tour } from '@twintour/geometry';

export interface SolveResult extends JobResult {
  /** The visiting order as indices into the input, from 0, so that `order.map((i) => stops[i])` is the route. */
  readonly order: number[];
  /** With the `certificate` option, the proof of an optimal tour: the text of a file that `twintour check` verifies. */
  readonly certificate?: string;
}

export type BestTour = Pick<SolveResult, 'order' | 'tour' | 'length'>;

export function libraryResultOf(problem: NamedCities, job: Job, outcome: Outcome): SolveResult {
  const { route, certificate } = outcome;
  return { ...resultOf(problem, job, outcome), order: Array.from(route), ...(certificate && { certificate }) };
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
