import type { Plane } from './plane.js';

const BITS = 16;
/** An index and its 32-bit place on the curve share one double, so that a native sort does the work. */
const INDEX_RANGE = 2 ** 21;

/** The points in the order of a Hilbert curve. Points at one spot come out side by side. */
export function hilbertOrder(plane: Plane): Int32Array {
  const order = new Int32Array(plane.x.length).map((_, index) => index);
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

  const cells = 2 ** BITS - 1;
  const keys = new Float64Array(points.length);
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    const column = (((x[point] - left) / span) * cells) | 0;
    const row = (((y[point] - bottom) / span) * cells) | 0;
    keys[index] = placeOnCurve(column, row) * INDEX_RANGE + point;
  }
  keys.sort();

  // Points that share a cell are sorted again on a finer curve of their own.
  for (let first = 0, end = 0; first < keys.length; first = end) {
    const base = Math.floor(keys[first] / INDEX_RANGE) * INDEX_RANGE;
    for (; end < keys.length && keys[end] < base + INDEX_RANGE; end++) points[end] = keys[end] - base;
    if (end - first > 2) sortAlongCurve(plane, points.subarray(first, end));
  }
}

function placeOnCurve(column: number, row: number): number {
  let place = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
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
