// The geometry that the map draws, in map coordinates: cities, route, Delaunay edges and Voronoi borders.
import {
  nextSide,
  type Plane,
  rangeOf,
  type TriangleTable,
  trianglesOutside,
  triangulate,
  voronoiEdges,
} from '@twintour/geometry';
import type { CityMap } from '../../src/city-map.js';
import type { Point } from '../common/canvas.js';
import type { Size } from '../common/hooks.js';
import type { CityLabel, MapTransform } from './painter-protocol.js';

/** Unbounded Voronoi cells are clipped here, far outside the map. */
const CLIP_BOX = { minX: -8, minY: -8, maxX: 8, maxY: 8 };

/** Each diagram is computed on first use. */
export class Scene {
  readonly plane: Plane;
  /** Null without coordinates. */
  readonly extent: Size | null;
  /** Converts the server's coordinates, such as those of regions, to the map's. */
  readonly transform: MapTransform;
  route: Int32Array = new Int32Array(0);
  private readonly ids: CityMap['ids'];
  private cache: { table?: TriangleTable; voronoi?: Float64Array; delaunay?: Float64Array; removed?: Int32Array } = {};

  constructor({ x, y, ids }: CityMap) {
    const [across, up] = [rangeOf(x), rangeOf(y)];
    const span = Math.max(across.span, up.span) || 1;
    this.plane = {
      x: x.map((value) => (value - across.min - across.span / 2) / span),
      y: y.map((value) => (up.max - value - up.span / 2) / span),
    };
    this.transform = { centre: { x: across.min + across.span / 2, y: up.max - up.span / 2 }, span };
    this.extent = x.length > 0 ? { width: across.span / span, height: up.span / span } : null;
    this.ids = ids;
  }

  setRoute(route: Int32Array): void {
    this.route = route;
    this.cache.removed = undefined;
  }

  /** The x and y of both ends of each border. */
  get voronoi(): Float64Array {
    this.cache.voronoi ??= voronoiEdges(this.plane, this.table, CLIP_BOX);
    return this.cache.voronoi;
  }

  /** The x and y of both ends of each edge. */
  get delaunay(): Float64Array {
    if (this.cache.delaunay) return this.cache.delaunay;
    const { x, y } = this.plane;
    const { corners, neighbours } = this.table;
    const ends: number[] = [];
    for (let side = 0; side < corners.length; side++) {
      const [a, b] = [corners[side], corners[nextSide(side)]];
      if (neighbours[side] < side) ends.push(x[a], y[a], x[b], y[b]);
    }
    this.cache.delaunay = new Float64Array(ends);
    return this.cache.delaunay;
  }

  /** The three cities of each triangle outside the tour. */
  get removed(): Int32Array {
    if (this.route.length === 0) return this.route;
    if (this.cache.removed) return this.cache.removed;
    const outside = trianglesOutside(this.plane, this.table, this.route);
    this.cache.removed = this.table.corners.filter((_, side) => outside[Math.floor(side / 3)]);
    return this.cache.removed;
  }

  cityNear(at: Point, within: number): CityLabel | null {
    const { x, y } = this.plane;
    let [nearest, minSquared] = [-1, within ** 2];
    for (let city = 0; city < x.length; city++) {
      const squared = (x[city] - at.x) ** 2 + (y[city] - at.y) ** 2;
      if (squared < minSquared) [nearest, minSquared] = [city, squared];
    }
    return nearest < 0 ? null : { x: x[nearest], y: y[nearest], id: this.ids?.[nearest] ?? String(nearest + 1) };
  }

  /** The text beside the stop at a position of the route: its number in visiting order, and its id if it has one. */
  labelAt(position: number): string {
    const id = this.ids?.[this.route[position]];
    return id === undefined ? String(position + 1) : `${position + 1}. ${id}`;
  }

  private get table(): TriangleTable {
    this.cache.table ??= triangulate(this.plane);
    return this.cache.table;
  }
}
