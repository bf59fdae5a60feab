// Projects cities onto a plane, for triangulating and drawing them.
import type { Cities } from './cities.js';
import { isSpherical, unitVectors } from './sphere.js';

/** Points on a flat map. */
export interface Plane {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/**
 * The cities on a flat map. Cities on the globe are projected stereographically about their centre, north up: that
 * preserves circles, so the map's Delaunay edges are the sphere's, and it has no seam at longitude 180.
 */
export function planeOf(cities: Cities): Plane {
  if (!isSpherical(cities.metric)) return { x: cities.x, y: cities.y };
  const vectors = unitVectors(cities);
  return stereographic(vectors, centreOf(vectors));
}

/** Returns a function that puts other points, in the same coordinates as the cities, on the map of `planeOf`. */
export function projectionOf(cities: Cities): (points: Cities) => Plane {
  if (!isSpherical(cities.metric)) return planeOf;
  const centre = centreOf(unitVectors(cities));
  return (points) => stereographic(unitVectors(points), centre);
}

type UnitVectors = ReturnType<typeof unitVectors>;

/** The longitude and latitude of the points' mean, in radians. */
function centreOf({ x, y, z }: UnitVectors): [number, number] {
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  return [Math.atan2(sum(y), sum(x)), Math.atan2(sum(z), Math.hypot(sum(x), sum(y)))];
}

function stereographic({ x, y, z }: UnitVectors, [longitude, latitude]: [number, number]): Plane {
  const [sinLongitude, cosLongitude] = [Math.sin(longitude), Math.cos(longitude)];
  const [sinLatitude, cosLatitude] = [Math.sin(latitude), Math.cos(latitude)];

  const plane = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
  for (let city = 0; city < x.length; city++) {
    const outward = x[city] * cosLongitude + y[city] * sinLongitude;
    const up = outward * cosLatitude + z[city] * sinLatitude;
    // The point opposite the centre has no image, so the stretch is capped.
    const stretch = 2 / Math.max(1 + up, 1e-9);
    plane.x[city] = stretch * (y[city] * cosLongitude - x[city] * sinLongitude);
    plane.y[city] = stretch * (z[city] * cosLatitude - outward * sinLatitude);
  }
  return plane;
}

export function rangeOf(values: Float64Array): { min: number; max: number; span: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  return { min, max, span: max - min };
}
