// Turns distances into whole-number costs. Whole distances that fit are kept as they are.
import { type Cities, citiesAt, USER_METRICS } from './cities.js';
import { MAX_COST } from './costs.js';
import { distanceFunction } from './metrics.js';
import { rangeOf } from './plane.js';
import { isSpherical } from './sphere.js';

export function scaleOfCoordinates(cities: Cities): number {
  const diameter = diameterBound(cities);
  const whole = !(USER_METRICS as readonly string[]).includes(cities.metric);
  return (whole && diameter <= MAX_COST) || diameter < 1e-290 ? 1 : powerOfTwoBelow(MAX_COST / diameter);
}

function diameterBound(cities: Cities): number {
  if (isSpherical(cities.metric)) {
    const distance = distanceFunction(cities);
    let radius = 0;
    for (let city = 1; city < cities.count; city++) radius = Math.max(radius, distance(0, city));
    return 2 * radius;
  }
  const corners = (values: Float64Array): Float64Array => Float64Array.of(0, rangeOf(values).span);
  const box = citiesAt(corners(cities.x), corners(cities.y), cities.metric);
  return distanceFunction({ ...box, z: cities.z && corners(cities.z) })(0, 1);
}

/** A missing leg costs as much as this many of the longest real legs, or as a whole route of them if that is fewer. */
const LEGS_PER_MISSING_LEG = 256;

export interface MatrixCosts {
  readonly matrix: Int32Array;
  readonly scale: number;
  /** What was taken off every distance so that no cost is negative. */
  readonly shift: number;
}

/** Costs among `places` places, of which any beyond the cities is free to reach. */
export function costsOfMatrix(distances: Float64Array, count: number, places: number): MatrixCosts {
  const { least, most, whole, hasMissing } = survey(distances, count);
  const ceiling = hasMissing ? MAX_COST / Math.min(count + 1, LEGS_PER_MISSING_LEG) : MAX_COST;
  const shift = Math.min(least, 0);
  const fits = whole && most - shift <= ceiling;
  // People mark a closed road with a huge number, which must not flatten the real distances. So only distances up to
  // a knee are scaled evenly, and those beyond it are squeezed, in order, into the upper half of the range.
  const knee = fits ? Infinity : Math.min(most - shift, count * (ordinaryLimit(distances, count, shift) || Infinity));
  const scale = fits || knee < 1e-290 ? 1 : powerOfTwoBelow(ceiling / 2 / knee);
  const costOf = (distance: number): number => {
    if (distance === Infinity) return MAX_COST;
    if (distance <= knee) return distance * scale;
    const squeezed = Math.log(distance / knee) / Math.log((most - shift) / knee);
    return Math.min(distance * scale, knee * scale + (ceiling / 2) * squeezed);
  };

  const matrix = new Int32Array(places * places);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      if (a !== b) matrix[a * places + b] = costOf(distances[a * count + b] - shift) + 0.5;
    }
  }
  return { matrix, scale, shift };
}

/** The range of the finite distances, whether all are whole numbers, and whether any leg is missing. */
function survey(
  distances: Float64Array,
  count: number,
): { least: number; most: number; whole: boolean; hasMissing: boolean } {
  let [least, most, whole, hasMissing] = [0, 0, true, false];
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < count; b++) {
      const distance = a === b ? 0 : distances[a * count + b];
      hasMissing ||= distance === Infinity;
      if (distance === Infinity) continue;
      least = Math.min(least, distance);
      most = Math.max(most, distance);
      whole &&= Number.isInteger(distance);
    }
  }
  return { least, most, whole, hasMissing };
}

/** An upper limit on ordinary distances: the first wide gap in their orders of magnitude, above the typical nearest neighbour. */
function ordinaryLimit(distances: Float64Array, count: number, shift: number): number {
  const GAP_OCTAVES = 10;
  const octaves = new Set<number>();
  const hops: number[] = [];
  for (let a = 0; a < count; a++) {
    let hop = Infinity;
    for (let b = 0; b < count; b++) {
      const distance = distances[a * count + b] - shift;
      if (a === b || distance <= 0 || distance === Infinity) continue;
      octaves.add(Math.ceil(Math.log2(distance)) | 0);
      hop = Math.min(hop, distance);
    }
    if (hop < Infinity) hops.push(hop);
  }
  if (hops.length === 0) return 0;
  let limit = Math.ceil(Math.log2(hops.sort((a, b) => a - b)[hops.length >> 1]));
  for (const octave of [...octaves].sort((a, b) => a - b)) {
    if (octave > limit && octave <= limit + GAP_OCTAVES) limit = octave;
  }
  return 2 ** limit;
}

function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}
