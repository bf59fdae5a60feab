// Checks that a list of ids is a valid tour of a problem, and measures it.
import {
  cityFinder,
  idOf,
  isSymmetric,
  missingLegsOf,
  type NamedCities,
  positionsOf,
  tourLength,
} from '@twintour/geometry';
import { listed, quoted } from '../problem/messages.js';

export interface TourCheck {
  readonly valid: boolean;
  /** Null unless the tour visits every city once, by legs that can be taken. */
  readonly length: number | null;
  readonly faults: string[];
}

const EXAMPLES = 5;

export function checkTour(problem: NamedCities, ids: readonly string[], closed: boolean): TourCheck {
  const tour = Int32Array.from(ids, cityFinder(problem));
  const visits = new Uint32Array(problem.cities.count);
  for (const city of tour) if (city >= 0) visits[city]++;
  const idsVisited = (test: (times: number) => boolean): string[] =>
    [...visits.keys()].filter((city) => test(visits[city])).map((city) => quoted(idOf(problem, city)));

  const faults = [
    ...fault('No city has the id', ids.filter((_, stop) => tour[stop] < 0).map(quoted)),
    ...fault(
      'The tour repeats',
      idsVisited((times) => times > 1),
    ),
    ...fault(
      'The tour is missing',
      idsVisited((times) => times === 0),
    ),
  ];
  if (faults.length > 0) return { valid: false, length: null, faults };
  const broken = fault('The tour leaves out the fixed edge', brokenEdges(problem, tour, closed));
  const missing = missingLegsOf(problem.cities, tour, closed).map(([from, to]) => legName(problem, from, to));
  if (missing.length > 0)
    return { valid: false, length: null, faults: [...broken, ...fault('There is no leg', missing)] };
  return { valid: broken.length === 0, length: tourLength(problem.cities, tour, closed), faults: broken };
}

function brokenEdges(problem: NamedCities, tour: Int32Array, closed: boolean): string[] {
  const { fixedEdges, count } = problem.cities;
  if (fixedEdges.length === 0) return [];
  const position = positionsOf(tour);
  const eitherWay = isSymmetric(problem.cities);
  const leadsTo = (from: number, to: number): boolean =>
    position[to] === (closed ? (position[from] + 1) % count : position[from] + 1);
  const broken: string[] = [];
  for (let end = 0; end < fixedEdges.length; end += 2) {
    const [from, to] = [fixedEdges[end], fixedEdges[end + 1]];
    if (leadsTo(from, to) || (eitherWay && leadsTo(to, from))) continue;
    broken.push(legName(problem, from, to));
  }
  return broken;
}

function legName(problem: NamedCities, from: number, to: number): string {
  return `from ${quoted(idOf(problem, from))} to ${quoted(idOf(problem, to))}`;
}

function fault(opening: string, cases: string[]): string[] {
  return cases.length === 0 ? [] : [`${opening} ${listed(cases, EXAMPLES)}.`];
}
