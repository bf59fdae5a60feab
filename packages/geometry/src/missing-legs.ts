// Legs that cannot be taken, which a matrix holds as Infinity: finds them in a tour, and finds the cities that they
// cut off. Whether a route exists at all is NP-complete, so only the plain cases are detected here.
import type { Cities, Ends } from './cities.js';
import type { Tour } from './tour.js';

export interface CutOff {
  readonly cities: number[];
  /** No way leads to them, none leads from them, or each has one neighbour and so cannot be passed through. */
  readonly kind: 'unreachable' | 'trapped' | 'deadEnd';
}

type HasLeg = (from: number, to: number) => boolean;

export function missingLegsOf({ matrix, count }: Cities, tour: Tour, closed: boolean): [from: number, to: number][] {
  if (!matrix || count < 2) return [];
  const legs = Array.from(tour, (city, stop): [number, number] => [city, tour[(stop + 1) % count]]);
  return legs.slice(0, closed ? count : -1).filter(([from, to]) => matrix[from * count + to] === Infinity);
}

/** Cities that no route with these ends can visit, or null if none is evident. */
export function cutOffCities({ matrix, count }: Cities, ends: Ends): CutOff | null {
  if (!matrix?.includes(Infinity)) return null;
  const { closed, start, end } = ends;
  const forward: HasLeg = (from, to) => from !== to && matrix[from * count + to] < Infinity;
  const backward: HasLeg = (from, to) => forward(to, from);
  const eitherWay: HasLeg = (from, to) => forward(from, to) || forward(to, from);
  const all = Array.from({ length: count }, (_, city) => city);
  const neighbours = all.map((city) => all.reduce((sum, other) => sum + Number(eitherWay(city, other)), 0));
  // The best connected city stands for the main part of the map, so that the message names the smaller part.
  const hub = neighbours.indexOf(Math.max(...neighbours));

  const searches: [CutOff['kind'], number | null, HasLeg][] = [
    ['unreachable', hub, eitherWay],
    ['unreachable', closed ? hub : start, forward],
    ['trapped', closed ? hub : end, backward],
  ];
  for (const [kind, root, hasLeg] of searches) {
    const cities = root === null ? [] : notReachedFrom(root, all, hasLeg);
    if (cities.length > 0) return { kind, cities };
  }
  const deadEnds = all.filter(
    (city) => count > 2 && neighbours[city] < 2 && (closed || (city !== start && city !== end)),
  );
  const freeEnds = closed ? 0 : Number(start === null) + Number(end === null);
  return deadEnds.length > freeEnds ? { kind: 'deadEnd', cities: deadEnds } : null;
}

function notReachedFrom(root: number, all: readonly number[], hasLeg: HasLeg): number[] {
  const reached = [root];
  let left = all.filter((city) => city !== root);
  for (const from of reached) {
    left = left.filter((to) => !(hasLeg(from, to) && reached.push(to)));
  }
  return left;
}
