// The Voronoi diagram, derived from the Delaunay triangulation and clipped to a box. Only drawings need it.
import type { Plane } from '../plane.js';
import { BOUNDARY, nextSide, previousSide, type TriangleTable } from './triangle-table.js';

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

type Polygon = [x: number, y: number][];

/** The borders between the Voronoi cells, cut to the box. Each takes four numbers: the x and y of its two ends. */
export function voronoiEdges(plane: Plane, table: TriangleTable, box: Box): Float64Array {
  const { x, y } = plane;
  const ends: number[] = [];
  forEachEdge(table, (a, b, apexes) => {
    // A border is the part of the bisector, middle + t * normal, that no apex is nearer to than a and b are. Finding
    // it by bounds on t needs no circumcentre, which a flat triangle would not have.
    const [middleX, middleY] = [(x[a] + x[b]) / 2, (y[a] + y[b]) / 2];
    const [normalX, normalY] = [y[a] - y[b], x[b] - x[a]];
    let [low, high] = [-Infinity, Infinity];
    const bound = (factor: number, limit: number): void => {
      if (factor > 0) high = Math.min(high, limit / factor);
      else if (factor < 0) low = Math.max(low, limit / factor);
      else if (limit < 0) low = Infinity;
    };
    for (const c of apexes) {
      const height = normalX * (x[c] - middleX) + normalY * (y[c] - middleY);
      bound(2 * height, (x[c] - x[a]) * (x[c] - x[b]) + (y[c] - y[a]) * (y[c] - y[b]));
    }
    bound(normalX, box.maxX - middleX);
    bound(-normalX, middleX - box.minX);
    bound(normalY, box.maxY - middleY);
    bound(-normalY, middleY - box.minY);
    if (low < high) for (const t of [low, high]) ends.push(middleX + t * normalX, middleY + t * normalY);
  });
  return new Float64Array(ends);
}

/** For each city, the part of the box that is nearest to it. A city that the triangulation left out has no corners. */
export function voronoiCells(plane: Plane, table: TriangleTable, box: Box): Polygon[] {
  const { minX, minY, maxX, maxY } = box;
  const whole: Polygon = [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ];
  const cells = Array.from(plane.x, (): Polygon => []);
  for (const city of table.count > 0 ? table.corners : table.hull) cells[city] = whole;
  forEachEdge(table, (a, b) => {
    cells[a] = nearerPart(cells[a], plane, a, b);
    cells[b] = nearerPart(cells[b], plane, b, a);
  });
  return cells;
}

/** Visits each Delaunay edge once, with the far corner of each triangle beside it. */
function forEachEdge(table: TriangleTable, visit: (a: number, b: number, apexes: number[]) => void): void {
  const { corners, neighbours, hull } = table;
  // Cities on one line have no triangle, and the hull lists them in order.
  if (table.count === 0) for (let stop = 1; stop < hull.length; stop++) visit(hull[stop - 1], hull[stop], []);
  for (let side = 0; side < corners.length; side++) {
    if (neighbours[side] > side) continue;
    const beside = neighbours[side] === BOUNDARY ? [side] : [side, neighbours[side]];
    visit(
      corners[side],
      corners[nextSide(side)],
      beside.map((each) => corners[previousSide(each)]),
    );
  }
}

/** One step of Sutherland and Hodgman's clipping: what is left of a convex polygon on the city's side of the bisector. */
function nearerPart(polygon: Polygon, { x, y }: Plane, city: number, other: number): Polygon {
  const beyond = ([atX, atY]: Polygon[number]): number =>
    (atX - (x[city] + x[other]) / 2) * (x[other] - x[city]) + (atY - (y[city] + y[other]) / 2) * (y[other] - y[city]);
  return polygon.flatMap((from, index): Polygon => {
    const to = polygon[(index + 1) % polygon.length];
    const kept = beyond(from) <= 0 ? [from] : [];
    if (Math.sign(beyond(from)) * Math.sign(beyond(to)) >= 0) return kept;
    const share = beyond(from) / (beyond(from) - beyond(to));
    return [...kept, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
  });
}
