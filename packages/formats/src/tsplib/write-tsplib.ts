// Writes tours and generated instances in the TSPLIB format.
import { type NamedCities, TSPLIB_METRICS } from '@twintour/geometry';
import { type Route, tourOf } from '../output/route.js';
import type { OutputWriter } from '../output/writer.js';
import type { Problem } from '../problem/problem.js';

/** TSPLIB has no word for a path, so the comment says it. */
export const OPEN_PATH_MARK = ' (open path)';

export const TOUR_OUTPUT: OutputWriter<'tour'> = {
  name: 'tour',
  contentType: 'text/plain; charset=utf-8',
  supports: () => true,
  fitsAnySize: true,
  write: renderTour,
};

/** A tour file numbers cities from 1 in the input's order, whatever their ids, because LKH takes nothing else. */
function renderTour(problem: Problem, route: Route): string {
  return [
    `NAME : ${oneLine(problem.name)}.tour`,
    `COMMENT : Length = ${route.length}${route.closed ? '' : OPEN_PATH_MARK}`,
    'TYPE : TOUR',
    `DIMENSION : ${problem.cities.count}`,
    'TOUR_SECTION',
    tourOf(problem, route)
      .map((city) => city + 1)
      .join('\n'),
    '-1',
    'EOF\n',
  ].join('\n');
}

/** Cities in the plane. Those without a TSPLIB metric are declared EUC_2D, which rounds their distances. */
export function renderTsplib({ name, cities }: NamedCities): string {
  return [
    `NAME : ${oneLine(name)}`,
    'TYPE : TSP',
    `DIMENSION : ${cities.count}`,
    `EDGE_WEIGHT_TYPE : ${TSPLIB_METRICS.find((metric) => metric === cities.metric) ?? 'EUC_2D'}`,
    'NODE_COORD_SECTION',
    Array.from(cities.x, (x, city) => `${city + 1} ${x} ${cities.y[city]}`).join('\n'),
    'EOF\n',
  ].join('\n');
}

function oneLine(name: string): string {
  return name.replace(/[\s\p{Cc}]+/gu, '_');
}
