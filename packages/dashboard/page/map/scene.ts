import {
  nextSide,
  type Plane,
  rangeOf,
  type TriangleTable,
  trianglesOutside,
  triangulate,
  voronoiEdges,
} from '@twintour/geometry';
import type { CityMap } from '../../src/map.js';
import type { Point } from '../canvas.js';
import type { Size } from '../hooks.js';
import type { Named } from './orders.js';

/** The open Voronoi cells end here, far outside the map. */
const HORIZON = { minX: -8, minY: -8, maxX: 8, maxY: 8 };

/** All that can be drawn, in the camera's units. Each diagram is worked out when it is first asked for. */
export class Scene {
  readonly plane: Plane;
  /** Null without coordinates. */
  readonly extent: Size | null;
  route: Int32Array = new Int32Array(0);
  private readonly ids: CityMap['ids'];
  private known: { table?: TriangleTable; voronoi?: Float64Array; delaunay?: Float64Array; removed?: Int32Array } = {};

  constructor({ x, y, ids }: CityMap) {
    const [across, up] = [rangeOf(x), rangeOf(y)];
    const span = Math.max(across.span, up.span) || 1;
    this.plane = {
      x: x.map((value) => (value - across.min - across.span / 2) / span),
      y: y.map((value) => (up.max - value - up.span / 2) / span),
    };
    this.extent = x.length > 0 ? { width: across.span / span, height: up.span / span } : null;
    this.ids = ids;
  }

  setRoute(route: Int32Array): void {
    this.route = route;
    this.known.removed = undefined;
  }

  /** The x and y of both ends of each border. */
  get voronoi(): Float64Array {
    this.known.voronoi ??= voronoiEdges(this.plane, this.table, HORIZON);
    return this.known.voronoi;
  }

  /** The x and y of both ends of each edge. */
  get delaunay(): Float64Array {
    if (this.known.delaunay) return this.known.delaunay;
    const { x, y } = this.plane;
    const { corners, neighbours } = this.table;
    const ends: number[] = [];
    for (let side = 0; side < corners.length; side++) {
      const [a, b] = [corners[side], corners[nextSide(side)]];
      if (neighbours[side] < side) ends.push(x[a], y[a], x[b], y[b]);
    }
    this.known.delaunay = new Float64Array(ends);
    return this.known.delaunay;
  }

  /** The three cities of each triangle outside the tour. */
  get removed(): Int32Array {
    if (this.route.length === 0) return this.route;
    if (this.known.removed) return this.known.removed;
    const outside = trianglesOutside(this.plane, this.table, this.route);
    this.known.removed = this.table.corners.filter((_, side) => outside[Math.floor(side / 3)]);
    return this.known.removed;
  }

  cityNear(at: Point, within: number): Named | null {
    const { x, y } = this.plane;
    let [nearest, least] = [-1, within ** 2];
    for (let city = 0; city < x.length; city++) {
      const squared = (x[city] - at.x) ** 2 + (y[city] - at.y) ** 2;
      if (squared < least) [nearest, least] = [city, squared];
    }
    return nearest < 0 ? null : { x: x[nearest], y: y[nearest], id: this.ids?.[nearest] ?? String(nearest + 1) };
  }

  private get table(): TriangleTable {
    this.known.table ??= triangulate(this.plane);
    return this.known.table;
  }
}
