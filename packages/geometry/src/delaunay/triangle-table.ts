// The Delaunay triangulation, as the paper's table of triangles, their neighbours and the hull.
import Delaunator from 'delaunator';
import { type Plane, rangeOf } from '../plane.js';

/** The value in `neighbours` for a side that lies on the convex hull. */
export const BOUNDARY = -1;

/**
 * Side s (0 to 2) of triangle t has the index 3t + s, and runs from `corners[3t + s]` to
 * the triangle's next corner. Repeated and collinear cities may be in no triangle.
 */
export interface TriangleTable {
  readonly count: number;
  readonly corners: Int32Array;
  /** For each side, the index of the same side in the adjacent triangle, or BOUNDARY. */
  readonly neighbours: Int32Array;
  /** The cities on the boundary, in order. */
  readonly hull: Int32Array;
}

export function triangulate({ x, y }: Plane): TriangleTable {
  // Delaunator's tolerances are absolute. A power of two brings the points to a safe size without rounding any.
  const span = Math.max(rangeOf(x).span, rangeOf(y).span);
  const zoom = span > 1e-300 ? 2 ** (10 - Math.round(Math.log2(span))) : 1;
  const points = new Float64Array(2 * x.length);
  for (let city = 0; city < x.length; city++) {
    points[2 * city] = x[city] * zoom;
    points[2 * city + 1] = y[city] * zoom;
  }
  const { triangles, halfedges, hull } = new Delaunator(points);
  return {
    count: triangles.length / 3,
    corners: new Int32Array(triangles),
    neighbours: new Int32Array(halfedges),
    hull: new Int32Array(hull),
  };
}

export function triangleOf(side: number): number {
  return (side / 3) | 0;
}

export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function previousSide(side: number): number {
  return side % 3 === 0 ? side + 2 : side - 1;
}
