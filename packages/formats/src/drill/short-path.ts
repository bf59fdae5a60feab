// Orders the holes of one tool. The tour through all holes is only a start, because it zigzags between those of one tool.
import {
  type Cities,
  citiesAt,
  distanceFunction,
  Reduction,
  rotatedTo,
  type Tour,
  tourLength,
} from '@twintour/geometry';

/** The holes in a short order, which is never longer than their order in the file. */
export async function shortPath(all: Cities, holes: readonly number[], closed: boolean): Promise<number[]> {
  const cities = citiesAt(
    holes.map((hole) => all.x[hole]),
    holes.map((hole) => all.y[hole]),
    all.metric,
  );
  const reduction = new Reduction(cities, { closed, start: null, end: null });
  const start = reduction.nodesOf(Int32Array.from(holes.keys()));
  const { improveTour } = await import('@twintour/genetics');
  const tour = reduction.routeOf(reduction.trivial ? start : improveTour(reduction.instance, start));
  const found = Array.from(closed ? afterLongestLeg(cities, tour) : tour, (index) => holes[index]);
  const asGiven = holes.toSorted((a, b) => a - b);
  return tourLength(all, found, false) < tourLength(all, asGiven, false) ? found : asGiven;
}

/** The drill does not return to its first hole, so the loop is cut at its longest leg. */
function afterLongestLeg(cities: Cities, tour: Tour): Tour {
  const distance = distanceFunction(cities);
  const legTo = (stop: number): number => distance(tour.at(stop - 1) as number, tour[stop]);
  const longest = [...tour.keys()].reduce((best, stop) => (legTo(stop) > legTo(best) ? stop : best));
  return rotatedTo(tour, tour[longest]);
}
