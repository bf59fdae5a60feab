// Changes the metric of a problem, and checks that coordinates lie on the globe.
import { InputError } from '@twintour/core';
import { degreesOf, idOf, isSpherical, USER_METRICS, type UserMetric } from '@twintour/geometry';
import { quoted } from './messages.js';
import type { Problem } from './problem.js';

/** The same cities, measured another way. For `haversine`, x is the longitude and y the latitude. */
export function withMetric(problem: Problem, metric: UserMetric): Problem {
  const { cities, name } = problem;
  if (!USER_METRICS.includes(metric)) {
    throw new InputError(`--metric ${quoted(metric)} is not one of ${USER_METRICS.join(', ')}.`, 'BAD_OPTION');
  }
  if (cities.metric === metric) return problem;
  if (cities.matrix) {
    throw new InputError(`${name}: a matrix gives its own distances. Leave out --metric.`, 'BAD_OPTION');
  }
  const { longitude: x, latitude: y } = isSpherical(cities.metric)
    ? degreesOf(cities)
    : { longitude: cities.x, latitude: cities.y };
  if (metric !== 'haversine') return { ...problem, cities: { ...cities, metric, x, y } };

  for (let city = 0; city < cities.count; city++) {
    const fault = globeFault(y[city], x[city]);
    if (fault) throw new InputError(`${name} city ${quoted(idOf(problem, city))}: ${fault}`);
  }
  return { ...problem, cities: { ...cities, metric, x, y, z: null } };
}

/** Why a point is not on the globe, or null if it is. Longitudes may run from -180 to 180 or from 0 to 360. */
export function globeFault(latitude: number, longitude: number): string | null {
  if (Math.abs(latitude) > 90) return `latitude ${latitude} is beyond 90. Are latitude and longitude swapped?`;
  if (longitude < -180 || longitude > 360) return `longitude ${longitude} is outside -180 to 360. Is it in degrees?`;
  return null;
}
