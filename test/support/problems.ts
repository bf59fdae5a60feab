// Small problems of every kind, for property tests.

import { Random } from '@twintour/core';
import {
  citiesAt,
  citiesOfMatrix,
  distanceFunction,
  isSpherical,
  isSymmetric,
  TSPLIB_METRICS,
  USER_METRICS,
} from '@twintour/geometry';
import fc from 'fast-check';

export const CLOSED = { closed: true, start: null, end: null };

const anySeed = fc.noBias(fc.nat());
const anyCount = (min, max) => fc.noBias(fc.integer({ min, max }));

/** Cities in any metric, at any scale from 1e-6 to 1e12, and often on a grid or at the same spot. */
export function anyPoints(min, max) {
  const anyMetric = fc.constantFrom(...USER_METRICS, ...TSPLIB_METRICS);
  return fc.tuple(anyCount(min, max), anyMetric, anySeed).map(([count, metric, seed]) => {
    const random = new Random(seed);
    const spherical = isSpherical(metric);
    const spread = random.pick(spherical ? [1e-5, 0.02, 3, 90, 90] : [1e-6, 1, 3, 1000, 1e12]);
    const onGrid = random.chance(0.25);
    const draw = () => spread * (onGrid ? random.below(5) / 2 - 1 : 2 * random.fraction() - 1);
    const repeats = random.pick([0, 0, 0.5]);
    const points = [];
    while (points.length < count) {
      points.push(points.length > 0 && random.chance(repeats) ? random.pick(points) : [draw(), draw(), draw()]);
    }
    const [first, second, third] = [0, 1, 2].map((axis) => Float64Array.from(points, (point) => point[axis]));
    const wide = second.map((value) => 2 * value);
    const solid = metric.endsWith('3D') || (USER_METRICS.includes(metric) && !spherical && random.chance(0.3));
    const cities = metric === 'haversine' ? citiesAt(wide, first, metric) : citiesAt(first, wide, metric);
    return { ...cities, z: solid ? third : null };
  });
}

/** Symmetric or not, whole or not, and often with negative entries or with huge ones for closed roads. */
export function anyMatrix(min, max) {
  return fc.tuple(anyCount(min, max), anySeed).map(([count, seed]) => {
    const random = new Random(seed);
    const spread = random.pick([3, 1000, 1e11]);
    const [symmetric, whole] = [random.chance(0.5), random.chance(0.5)];
    const [negatives, closures] = [random.pick([0, 0, 0.3, 1]), random.pick([0, 0, 0.2])];
    const matrix = new Float64Array(count * count).map(() => {
      const distance = random.chance(closures) ? 1e20 : spread * (random.fraction() - negatives);
      return whole ? Math.floor(distance) : distance;
    });
    for (let a = 0; symmetric && a < count; a++) {
      for (let b = 0; b < a; b++) matrix[a * count + b] = matrix[b * count + a];
    }
    return citiesOfMatrix(count, matrix);
  });
}

/** The cities with ends and fixed edges, and a `route` that keeps to them. */
export function posed(anyCities) {
  return fc.tuple(anyCities, anySeed).map(([cities, seed]) => {
    const random = new Random(seed);
    const route = random.shuffle(new Int32Array(cities.count).map((_, city) => city));
    const closed = random.chance(0.5);
    const start = random.chance(0.4) ? route[0] : null;
    const end = !closed && random.chance(0.4) ? route.at(-1) : null;
    const fixed = random.pick([0, 0, 0.3]);
    const legs = Array.from(route.subarray(1), (city, stop) => [route[stop], city]).filter(() => random.chance(fixed));
    return { cities: { ...cities, fixedEdges: Int32Array.from(legs.flat()) }, ends: { closed, start, end }, route };
  });
}

/** Whether a route has the wanted ends and every fixed edge. */
export function keepsTo(cities, { closed, start, end }, route) {
  if ((start !== null && route[0] !== start) || (end !== null && route.at(-1) !== end)) return false;
  const leads = (a, b) => route[route.indexOf(a) + 1] === b || (closed && route.at(-1) === a && route[0] === b);
  for (let index = 0; index < cities.fixedEdges.length; index += 2) {
    const [a, b] = cities.fixedEdges.subarray(index, index + 2);
    if (!leads(a, b) && !(leads(b, a) && isSymmetric(cities))) return false;
  }
  return true;
}

/** The least length among all the routes that keep to the ends and the fixed edges. */
export function shortestRoute(cities, ends) {
  const distance = distanceFunction(cities);
  let best = Infinity;
  const extend = (route, length) => {
    if (route.length === cities.count) {
      const whole = length + (ends.closed ? distance(route.at(-1), route[0]) : 0);
      if (whole < best && keepsTo(cities, ends, route)) best = whole;
    }
    for (let city = 0; city < cities.count; city++) {
      if (!route.includes(city)) extend([...route, city], length + distance(route.at(-1), city));
    }
  };
  for (let first = 0; first < cities.count; first++) {
    if (first === (ends.start ?? (ends.closed ? 0 : first))) extend([first], 0);
  }
  return best;
}

/** A generalised Petersen graph GP(n, 2) has no tour when n is 5 more than a multiple of 6, though its LP has one. */
export function petersen(n, otherDistance) {
  const matrix = new Float64Array(4 * n * n).fill(otherDistance);
  for (let at = 0; at < n; at++) {
    for (const [a, b] of [
      [at, (at + 1) % n],
      [at, n + at],
      [n + at, n + ((at + 2) % n)],
    ]) {
      matrix[a * 2 * n + b] = matrix[b * 2 * n + a] = 1;
    }
  }
  return citiesOfMatrix(2 * n, matrix);
}
