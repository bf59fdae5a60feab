// The errors for a problem whose missing legs allow no route. They name the cities, so that the user can add legs.
import { InputError } from '@twintour/core';
import {
  type CutOff,
  cutOffCities,
  type Ends,
  idOf,
  missingLegsOf,
  type NamedCities,
  type Tour,
} from '@twintour/geometry';

const MAX_NAMED = 10;

const CAUSES: Record<CutOff['kind'], string> = {
  unreachable: 'no way leads there from the other stops',
  trapped: 'no way leads on from there to the other stops',
  deadEnd: 'a stop needs legs to two others, to be passed through',
};

/** Refuses, before any search, a problem in which some cities are evidently cut off. */
export function checkConnected(problem: NamedCities, ends: Ends): void {
  const cutOff = cutOffCities(problem.cities, ends);
  if (!cutOff) return;
  const names = `${listed(cutOff.cities.map((city) => nameOf(problem, city)))} ${cutOff.cities.length === 1 ? 'is' : 'are'}`;
  throw new InputError(
    `There is no route, because ${names} cut off: ${CAUSES[cutOff.kind]}. Add the missing legs, or remove the stops.`,
  );
}

/** Refuses a search's best route if it still takes a missing leg. */
export function checkPassable(problem: NamedCities, ends: Ends, route: Tour): void {
  const missing = missingLegsOf(problem.cities, route, ends.closed);
  if (missing.length === 0) return;
  checkConnected(problem, ends);
  const legs = listed(missing.map(([from, to]) => `${nameOf(problem, to)} from ${nameOf(problem, from)}`));
  const remedy = 'There may be none. Add legs between these stops, or allow a longer search';
  throw new InputError(
    `No route was found that avoids the missing legs: the best one still has ${legs} cut off. ${remedy}.`,
  );
}

function nameOf(problem: NamedCities, city: number): string {
  return JSON.stringify((problem.labels?.[city] || idOf(problem, city)).slice(0, 60));
}

function listed(names: readonly string[]): string {
  return (
    names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '')
  );
}
