import fc from 'fast-check';
import { expect, test } from 'vitest';
import { citiesAt, triangulate, voronoiCells, voronoiEdges } from '../index.js';

const BOX = { minX: -1, minY: -1, maxX: 9, maxY: 9 };

// A small grid brings repeated, collinear and cocircular cities.
const planes = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 1, maxLength: 30 }).map((points) =>
  citiesAt(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  ),
);

const sidesOf = (cell) => cell.map((from, corner) => [...from, ...cell[(corner + 1) % cell.length]]);
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('the cells tile the box, each nearest to its city, and the edges are their borders', () => {
  fc.assert(
    fc.property(planes, (plane) => {
      const table = triangulate(plane);
      const cells = voronoiCells(plane, table, BOX);
      for (const [city, cell] of cells.entries()) {
        for (const [x, y] of cell) {
          const distances = plane.x.map((_, other) => Math.hypot(plane.x[other] - x, plane.y[other] - y));
          expect(distances[city]).toBeCloseTo(Math.min(...distances), 8);
        }
      }
      const sides = cells.flatMap(sidesOf);
      expect(sum(sides.map(([ax, ay, bx, by]) => (ax * by - bx * ay) / 2))).toBeCloseTo(100, 8);

      const lengthOf = ([ax, ay, bx, by]) => Math.hypot(bx - ax, by - ay);
      const ends = voronoiEdges(plane, table, BOX);
      const edges = Array.from({ length: ends.length / 4 }, (_, edge) => ends.subarray(4 * edge));
      expect(2 * sum(edges.map(lengthOf)) + 40).toBeCloseTo(sum(sides.map(lengthOf)), 8);
    }),
  );
});
