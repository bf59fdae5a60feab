import { expect, test } from 'vitest';
import { citiesAt, trianglesOutside, triangulate } from '../index.js';

/** The corners of each triangle outside a tour through a square (cities 0 to 3) and its centre (4, and again 5). */
function outside(tour) {
  const plane = citiesAt([0, 4, 4, 0, 2, 2], [0, 0, 4, 4, 2, 2]);
  const table = triangulate(plane);
  const cornersOf = (triangle) => table.corners.slice(3 * triangle, 3 * triangle + 3).map((city) => Math.min(city, 4));
  return [...trianglesOutside(plane, table, tour).entries()]
    .filter(([, isOutside]) => isOutside)
    .map(([triangle]) => cornersOf(triangle).sort().join(''))
    .sort();
}

test('a dent leaves its triangle outside, whichever way the tour runs', () => {
  expect(outside([0, 4, 5, 1, 2, 3])).toEqual(['014']);
  expect(outside([5, 4, 2, 1, 0, 3])).toEqual(['234']);
});

test('a city visited again at the same spot pinches the tour', () => {
  expect(outside([0, 4, 1, 2, 5, 3])).toEqual(['014', '234']);
});

test('a leg that is no Delaunay edge follows the edges beside it', () => {
  expect(outside([0, 2, 1, 4, 5, 3])).toEqual(['014', '234']);
});

test('cities on one line have no triangles', () => {
  const line = citiesAt([0, 1, 2], [0, 0, 0]);
  expect(trianglesOutside(line, triangulate(line), [0, 1, 2])).toHaveLength(0);
});
