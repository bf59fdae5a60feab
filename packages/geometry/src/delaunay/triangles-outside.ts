// Finds the Delaunay triangles that lie outside a tour. Drawings show them as the removed triangles.
import type { Plane } from '../plane.js';
import { BOUNDARY, nextSide, type TriangleTable, triangleOf } from './triangle-table.js';

/**
 * For each triangle, 1 if it lies outside the tour and 0 if inside. The tour's sides are marked as walls, and a flood fill
 * from beyond the hull alternates between outside and inside at each wall. A leg that is no Delaunay edge cuts through
 * triangles; it counts as a chain of edges beside it. An open path counts as closed.
 */
export function trianglesOutside(plane: Plane, table: TriangleTable, tour: ArrayLike<number>): Uint8Array {
  const { count, neighbours } = table;
  const outside = new Uint8Array(count);
  if (count === 0) return outside;
  const walls = wallsOf(plane, table, tour);
  const reached = new Uint8Array(count);
  const waiting: number[] = [];
  const enter = (side: number, fromOutside: number): void => {
    const triangle = triangleOf(side);
    if (reached[triangle]) return;
    reached[triangle] = 1;
    outside[triangle] = fromOutside ^ walls[side];
    waiting.push(triangle);
  };
  enter(neighbours.indexOf(BOUNDARY), 1);
  for (const triangle of waiting) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (neighbours[side] !== BOUNDARY) enter(neighbours[side], outside[triangle]);
    }
  }
  return outside;
}

/**
 * For each side, 1 if the tour runs along it an odd number of times. Each leg steps to whichever neighbour is nearest
 * to its goal, which in a Delaunay triangulation always arrives (Bose and Morin, 2004). For a city in no triangle it
 * arrives at the nearest city that is in one.
 */
function wallsOf({ x, y }: Plane, table: TriangleTable, tour: ArrayLike<number>): Uint8Array {
  const { corners, neighbours } = table;
  // A list for each city of the edges at it. Link 2s goes along side s, and link 2s + 1 goes back.
  const firstLink = new Int32Array(x.length).fill(-1);
  const nextLink = new Int32Array(2 * corners.length);
  const endOf = (link: number): number => corners[link & 1 ? link >> 1 : nextSide(link >> 1)];
  for (let link = 0; link < nextLink.length; link++) {
    if (neighbours[link >> 1] > link >> 1) continue;
    nextLink[link] = firstLink[endOf(link ^ 1)];
    firstLink[endOf(link ^ 1)] = link;
  }

  const walls = new Uint8Array(corners.length);
  const walk = (from: number, goal: number): number => {
    const remaining = (city: number): number => (x[city] - x[goal]) ** 2 + (y[city] - y[goal]) ** 2;
    for (let at = from; ; ) {
      let [best, nearest] = [-1, at];
      for (let link = firstLink[at]; link >= 0; link = nextLink[link]) {
        if (remaining(endOf(link)) < remaining(nearest)) [best, nearest] = [link, endOf(link)];
      }
      if (best < 0) return at;
      walls[best >> 1] ^= 1;
      if (neighbours[best >> 1] !== BOUNDARY) walls[neighbours[best >> 1]] ^= 1;
      at = nearest;
    }
  };
  let at = walk(corners[0], tour[tour.length - 1]);
  walls.fill(0);
  for (let stop = 0; stop < tour.length; stop++) at = walk(at, tour[stop]);
  return walls;
}
