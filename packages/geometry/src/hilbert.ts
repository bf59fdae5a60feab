// Orders points along a Hilbert curve, so that points that are near in the plane are near in memory.
import type { Plane } from './plane.js';
import { identityTour } from './tour.js';

/**
 * A point's index and its position on the curve share the 53 bits of one double, so that a native sort does the work.
 * More points leave fewer bits for each coordinate. Stored chromosomes depend on the order up to 2^21 points.
 */
const keyLayoutFor = (count: number): { bits: number; indexRange: number } =>
  count <= 2 ** 21 ? { bits: 16, indexRange: 2 ** 21 } : { bits: 14, indexRange: 2 ** 25 };

/** The points in the order of a Hilbert curve. Points with equal coordinates come out next to each other. */
export function hilbertOrder(plane: Plane): Int32Array {
  const order = identityTour(plane.x.length);
  sortAlongCurve(plane, order);
  return order;
}

function sortAlongCurve(plane: Plane, points: Int32Array): void {
  const { x, y } = plane;
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let index = 0; index < points.length; index++) {
    left = Math.min(left, x[points[index]]);
    right = Math.max(right, x[points[index]]);
    bottom = Math.min(bottom, y[points[index]]);
    top = Math.max(top, y[points[index]]);
  }
  const span = Math.max(right - left, top - bottom);
  if (!(span > 0)) return;

  const { bits, indexRange } = keyLayoutFor(x.length);
  const cells = 2 ** bits - 1;
  const keys = new Float64Array(points.length);
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    const column = (((x[point] - left) / span) * cells) | 0;
    const row = (((y[point] - bottom) / span) * cells) | 0;
    keys[index] = placeOnCurve(column, row, bits) * indexRange + point;
  }
  keys.sort();

  // Points that share a cell are sorted again on a finer curve of their own.
  for (let first = 0, end = 0; first < keys.length; first = end) {
    const base = Math.floor(keys[first] / indexRange) * indexRange;
    for (; end < keys.length && keys[end] < base + indexRange; end++) points[end] = keys[end] - base;
    if (end - first > 2) sortAlongCurve(plane, points.subarray(first, end));
  }
}

function placeOnCurve(column: number, row: number, bits: number): number {
  let place = 0;
  for (let bit = bits - 1; bit >= 0; bit--) {
    const east = (column >> bit) & 1;
    const north = (row >> bit) & 1;
    place = (place << 2) | ((3 * east) ^ north);
    if (north === 0) {
      const turned = east ? ~row : row;
      row = east ? ~column : column;
      column = turned;
    }
  }
  return place >>> 0;
}
