// Conversions for cities that are given by latitude and longitude.
import type { Cities, Metric } from './cities.js';

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function isSpherical(metric: Metric): boolean {
  return metric === 'haversine' || metric === 'GEO' || metric === 'GEOM';
}

/** TSPLIB's GEO writes DDD.MM: whole degrees, truncated toward zero, then minutes. */
export function geoDegrees(value: number): number {
  const degrees = Math.trunc(value);
  return degrees + (5 * (value - degrees)) / 3;
}

/** Latitudes and longitudes in decimal degrees, for cities with a spherical metric. */
export function degreesOf({ metric, x, y }: Cities): { latitude: Float64Array; longitude: Float64Array } {
  if (metric === 'GEO') return { latitude: x.map(geoDegrees), longitude: y.map(geoDegrees) };
  return metric === 'GEOM' ? { latitude: x, longitude: y } : { latitude: y, longitude: x };
}

/** The cities as points on the unit sphere, where nearer in space means nearer on the globe. */
export function unitVectors(cities: Cities): { x: Float64Array; y: Float64Array; z: Float64Array } {
  const { latitude, longitude } = degreesOf(cities);
  const ring = latitude.map((degrees) => Math.cos(degrees * RADIANS_PER_DEGREE));
  return {
    x: longitude.map((degrees, city) => ring[city] * Math.cos(degrees * RADIANS_PER_DEGREE)),
    y: longitude.map((degrees, city) => ring[city] * Math.sin(degrees * RADIANS_PER_DEGREE)),
    z: latitude.map((degrees) => Math.sin(degrees * RADIANS_PER_DEGREE)),
  };
}
