// Checks of an input against the limits on its size, its cities and its numbers.
import { InputError, LIMITS } from '@twintour/core';

export function checkInputSize(
  bytes: number,
  place: string,
  verb: 'is' | 'inflates to' = 'is',
  maxBytes: number = LIMITS.inputBytes,
): void {
  if (bytes <= maxBytes) return;
  const message = `${place}: the input ${verb} more than the limit of ${maxBytes / 2 ** 20} MB.`;
  throw new InputError(`${message} Leave out columns, or split it.`, 'LIMIT_EXCEEDED');
}

export function checkCityCount(count: number, place: string, kind: 'cities' | 'matrixCities' = 'cities'): void {
  if (count <= LIMITS[kind]) return;
  const limit = LIMITS[kind].toLocaleString('en');
  const remedy = kind === 'cities' ? '. Split the problem into parts.' : ' in a matrix. Give coordinates instead.';
  throw new InputError(`${place}: there are more cities than the limit of ${limit}${remedy}`, 'LIMIT_EXCEEDED');
}

/** Why a number cannot be a coordinate, as the end of a sentence, or null if it can. */
export function coordinateFault(value: number): string | null {
  if (Number.isNaN(value)) return 'is not a number';
  return Math.abs(value) > LIMITS.magnitude ? `is beyond the limit of ${LIMITS.magnitude}` : null;
}

/** Why a number cannot be a distance, as the end of a sentence, or null if it can. Infinity is a missing leg. */
export function distanceFault(value: number): string | null {
  if (value < 0) return 'is negative';
  return value === Infinity ? null : coordinateFault(value);
}
