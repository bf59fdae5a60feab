import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPoints } from '../../../test/support/problems.js';
import { boxDistanceFunction } from './box-distance.js';
import { BoxTree } from './box-tree.js';
import { citiesAt } from './cities.js';
import { distanceFunction } from './metrics.js';
import { isSpherical, unitVectors } from './sphere.js';

it('finds the nearest cities, nearest first, and marks the ranks that it cannot fill', () => {
  const holds = (cities) => {
    const tree = new BoxTree(cities);
    const { x, y, z } = isSpherical(cities.metric) ? unitVectors(cities) : cities;
    const squareOf = (a, b) => [x, y, z].reduce((sum, axis) => sum + (axis ? (axis[a] - axis[b]) ** 2 : 0), 0);
    const [found, squares] = [new Int32Array(5), new Float64Array(5)];
    for (let city = 0; city < cities.count; city += 7) {
      tree.nearest(city, found, squares);
      const all = x.map((_, other) => (other === city ? Infinity : squareOf(city, other))).sort();
      expect(squares).toEqual(squares.map((_, rank) => all[rank] ?? Infinity));
      expect(squares).toEqual(squares.map((_, rank) => (found[rank] < 0 ? Infinity : squareOf(city, found[rank]))));
    }
  };
  fc.assert(fc.property(anyPoints(1, 100), holds));
});

it('puts no box farther away than a city inside it, in any metric', () => {
  const holds = (cities) => {
    const tree = new BoxTree(cities);
    const [toBox, distance] = [boxDistanceFunction(cities, tree), distanceFunction(cities)];
    for (let pair = 0; pair < cities.count ** 2; pair++) {
      const [city, other] = [pair % cities.count, Math.floor(pair / cities.count)];
      for (let box = tree.leafOf(other); box > 0; box >>= 1) {
        if (!(toBox(city, box) <= distance(city, other))) return false;
      }
    }
    return true;
  };
  // The ninth city has a leaf to itself, which leaves no slack.
  fc.assert(fc.property(fc.oneof(anyPoints(9, 9), anyPoints(1, 40)), holds), { numRuns: 2000 });
});

it.each(['euclidean', 'manhattan', 'chebyshev', 'haversine', 'EUC_2D', 'CEIL_2D', 'ATT', 'GEO', 'GEOM'])(
  'puts a box of one city as far away as that city, in %s',
  (metric) => {
    const cities = citiesAt([...Array(8).fill(1), 41], [...Array(8).fill(2), 32], metric);
    const tree = new BoxTree(cities);
    expect(boxDistanceFunction(cities, tree)(0, tree.leafOf(8)) / distanceFunction(cities)(0, 8)).toBeCloseTo(1, 3);
  },
);
