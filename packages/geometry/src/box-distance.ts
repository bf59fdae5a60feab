// A lower bound on the distance from a city to any city in a bounding box, in each metric. It lets a search skip boxes.
import type { BoxTree } from './box-tree.js';
import type { Cities } from './cities.js';
import { EARTH_RADIUS_KM, TSPLIB_RADIUS_KM } from './metrics.js';

/** No city in the box is nearer to the city than this, in the cities' own metric. */
export type BoxDistance = (city: number, box: number) => number;

/** The formulas on the globe lose half their digits between antipodes, and GEO's does so between neighbours too. */
const GLOBE_ERROR = 1e-7;
/** GEO's truncated value of pi moves each of four coordinates by 3.7e-9 radians for every degree. */
const GEO_ERROR_PER_DEGREE = 1.5e-8;

/** Each planar case applies its metric's own operations to differences that are no larger, so rounding keeps it valid. */
export function boxDistanceFunction(cities: Cities, boxes: BoxTree): BoxDistance {
  const gap = (city: number, box: number, axis: number): number => boxes.gapToBox(city, box, axis);
  const euclidean: BoxDistance = (city, box) => Math.sqrt(boxes.squaredDistanceToBox(city, box));
  const manhattan: BoxDistance = (city, box) => gap(city, box, 0) + gap(city, box, 1) + gap(city, box, 2);
  const chebyshev: BoxDistance = (city, box) => Math.max(gap(city, box, 0), gap(city, box, 1), gap(city, box, 2));
  const angle = (city: number, box: number, error: number): number =>
    Math.max(0, 2 * Math.asin(Math.min(1, euclidean(city, box) / 2)) * (1 - GLOBE_ERROR) - error);

  switch (cities.metric) {
    case 'euclidean':
      return euclidean;
    case 'manhattan':
      return manhattan;
    case 'chebyshev':
      return chebyshev;
    case 'haversine':
      return (city, box) => EARTH_RADIUS_KM * angle(city, box, GLOBE_ERROR ** 2);
    case 'EUC_2D':
    case 'EUC_3D':
      return (city, box) => Math.floor(euclidean(city, box) + 0.5);
    case 'MAN_2D':
    case 'MAN_3D':
      return (city, box) => Math.floor(manhattan(city, box) + 0.5);
    case 'MAX_2D':
    case 'MAX_3D':
      return (city, box) => Math.floor(chebyshev(city, box) + 0.5);
    case 'CEIL_2D':
      return (city, box) => Math.ceil(euclidean(city, box));
    case 'ATT':
      return (city, box) => Math.ceil(Math.sqrt(boxes.squaredDistanceToBox(city, box) / 10));
    case 'GEO': {
      const error = GLOBE_ERROR + GEO_ERROR_PER_DEGREE * (1 + Math.max(magnitudeOf(cities.x), magnitudeOf(cities.y)));
      return (city, box) => Math.trunc(TSPLIB_RADIUS_KM * angle(city, box, error) + 1);
    }
    case 'GEOM':
      return (city, box) => Math.trunc(1000 * TSPLIB_RADIUS_KM * angle(city, box, GLOBE_ERROR ** 2) + 1);
    case 'matrix':
      return () => -Infinity;
  }
}

function magnitudeOf(values: Float64Array): number {
  return values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
}
