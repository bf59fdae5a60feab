// The distance function of each metric.
// The TSPLIB formulas follow Reinelt's description of the format. They use Math.sqrt, since Math.hypot can be one
// bit off an exact distance, which rounding up turns into a whole unit.
import type { Cities, Metric } from './cities.js';
import { geoDegrees, RADIANS_PER_DEGREE } from './sphere.js';

export type Distance = (from: number, to: number) => number;

export const EARTH_RADIUS_KM = 6371.0088;
export const TSPLIB_RADIUS_KM = 6378.388;
const TSPLIB_PI = 3141592 / 1e6;

export function distanceFunction(cities: Cities): Distance {
  const { count, x, y } = cities;
  switch (cities.metric) {
    case 'euclidean':
      return euclidean(cities);
    case 'manhattan':
      return manhattan(cities);
    case 'chebyshev':
      return chebyshev(cities);
    case 'haversine':
      return haversine(cities);
    case 'EUC_2D':
    case 'EUC_3D':
      return rounded(euclidean(cities));
    case 'MAN_2D':
    case 'MAN_3D':
      return rounded(manhattan(cities));
    case 'MAX_2D':
    case 'MAX_3D':
      return rounded(chebyshev(cities));
    case 'CEIL_2D':
      return (a, b) => Math.ceil(Math.sqrt(square(x[a] - x[b]) + square(y[a] - y[b])));
    case 'ATT':
      return (a, b) => Math.ceil(Math.sqrt((square(x[a] - x[b]) + square(y[a] - y[b])) / 10));
    case 'GEO':
      return geo(cities);
    case 'GEOM':
      return geom(cities);
    case 'matrix': {
      const matrix = cities.matrix as Float64Array;
      return (a, b) => matrix[a * count + b];
    }
  }
}

/** The unit of a length, where the metric fixes one. */
export function unitOf(metric: Metric): 'km' | null {
  return metric === 'haversine' ? 'km' : null;
}

function square(value: number): number {
  return value * value;
}

function rounded(distance: Distance): Distance {
  return (a, b) => Math.floor(distance(a, b) + 0.5);
}

function euclidean({ x, y, z }: Cities): Distance {
  return (a, b) => Math.sqrt(square(x[a] - x[b]) + square(y[a] - y[b]) + (z ? square(z[a] - z[b]) : 0));
}

function manhattan({ x, y, z }: Cities): Distance {
  return (a, b) => Math.abs(x[a] - x[b]) + Math.abs(y[a] - y[b]) + (z ? Math.abs(z[a] - z[b]) : 0);
}

function chebyshev({ x, y, z }: Cities): Distance {
  return (a, b) => Math.max(Math.abs(x[a] - x[b]), Math.abs(y[a] - y[b]), z ? Math.abs(z[a] - z[b]) : 0);
}

function haversine({ x: longitude, y: latitude }: Cities): Distance {
  const ring = latitude.map((degrees) => Math.cos(degrees * RADIANS_PER_DEGREE));
  return (a, b) => {
    const northward = Math.sin(((latitude[a] - latitude[b]) * RADIANS_PER_DEGREE) / 2);
    const eastward = Math.sin(((longitude[a] - longitude[b]) * RADIANS_PER_DEGREE) / 2);
    const halfChord = Math.sqrt(square(northward) + ring[a] * ring[b] * square(eastward));
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, halfChord));
  };
}

function geo({ x, y }: Cities): Distance {
  const radians = (value: number): number => (TSPLIB_PI * geoDegrees(value)) / 180;
  const latitude = x.map(radians);
  const longitude = y.map(radians);
  return (a, b) => {
    const q1 = Math.cos(longitude[a] - longitude[b]);
    const q2 = Math.cos(latitude[a] - latitude[b]);
    const q3 = Math.cos(latitude[a] + latitude[b]);
    const cosine = Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
    return Math.trunc(TSPLIB_RADIUS_KM * Math.acos(cosine) + 1);
  };
}

/** Metres on TSPLIB's globe, from decimal degrees. */
function geom({ x, y }: Cities): Distance {
  const latitude = x.map((degrees) => (Math.PI * degrees) / 180);
  const longitude = y.map((degrees) => (Math.PI * degrees) / 180);
  return (from, to) => {
    // The formula is symmetric only up to rounding, so the cities always go in one order.
    const a = Math.min(from, to);
    const b = Math.max(from, to);
    const eastward = longitude[a] - longitude[b];
    const near = square(Math.cos(eastward / 2));
    const far = square(Math.sin(eastward / 2));
    const q1 = Math.cos(latitude[b]) * Math.sin(eastward);
    const q2 = Math.sin(latitude[a] + latitude[b]) * far - Math.sin(latitude[a] - latitude[b]) * near;
    const q3 = Math.cos(latitude[a] - latitude[b]) * near - Math.cos(latitude[a] + latitude[b]) * far;
    return Math.trunc(6378388 * Math.atan2(Math.sqrt(square(q1) + square(q2)), q3) + 1);
  };
}
