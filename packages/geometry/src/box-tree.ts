// A bounding volume hierarchy over the cities, for nearest-neighbour search.
import type { Cities } from './cities.js';
import { isSpherical, unitVectors } from './sphere.js';

export const LEAF_SIZE = 8;

/**
 * Bounding boxes over cities that are numbered along a space-filling curve, so that no sorting is needed: leaf
 * `firstLeaf + k` holds the k-th run of cities, and box b holds boxes 2b and 2b + 1. Box 1 is the root. Distances are
 * straight lines in three dimensions, with cities on the globe placed on the unit sphere.
 */
export class BoxTree {
  readonly count: number;
  readonly firstLeaf: number;
  private readonly points: Float64Array;
  /** Minimum x, y and z, then maximum. An empty box has its minimum above its maximum, and so is infinitely far from everything. */
  private readonly boxes: Float64Array;

  constructor(cities: Cities) {
    const { count } = cities;
    const { x, y, z } = isSpherical(cities.metric) ? unitVectors(cities) : cities;
    this.count = count;
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE)));
    this.points = new Float64Array(3 * count);
    this.boxes = new Float64Array(12 * this.firstLeaf);
    const { points, boxes } = this;
    for (let index = 0; index < boxes.length; index++) boxes[index] = index % 6 < 3 ? Infinity : -Infinity;

    for (let city = 0; city < count; city++) {
      points[3 * city] = x[city];
      points[3 * city + 1] = y[city];
      points[3 * city + 2] = z ? z[city] : 0;
      this.extend(this.leafOf(city), points, 3 * city, 3 * city);
    }
    for (let box = 2 * this.firstLeaf - 1; box > 1; box--) this.extend(box >> 1, boxes, 6 * box, 6 * box + 3);
  }

  leafOf(city: number): number {
    return this.firstLeaf + ((city / LEAF_SIZE) | 0);
  }

  /** How far the city lies outside the box along one axis, from 0 to 2. */
  gapToBox(city: number, box: number, axis: number): number {
    const value = this.points[3 * city + axis];
    const below = this.boxes[6 * box + axis] - value;
    const above = value - this.boxes[6 * box + 3 + axis];
    return Math.max(below, above, 0);
  }

  squaredDistanceToBox(city: number, box: number): number {
    const { points, boxes } = this;
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * city + axis];
      const below = boxes[6 * box + axis] - value;
      const above = value - boxes[6 * box + 3 + axis];
      if (below > 0) sum += below * below;
      else if (above > 0) sum += above * above;
    }
    return sum;
  }

  /** Fills `found` with the nearest other cities, nearest first, and `squares` with their squared distances. */
  nearest(city: number, found: Int32Array, squares: Float64Array): void {
    for (let rank = 0; rank < found.length; rank++) {
      found[rank] = -1;
      squares[rank] = Infinity;
    }
    this.search(city, this.leafOf(city), found, squares);
    for (let box = this.leafOf(city); box > 1; box >>= 1) this.search(city, box ^ 1, found, squares);
  }

  private search(city: number, box: number, found: Int32Array, squares: Float64Array): void {
    const last = found.length - 1;
    if (this.squaredDistanceToBox(city, box) >= squares[last]) return;
    if (box < this.firstLeaf) {
      this.search(city, 2 * box, found, squares);
      this.search(city, 2 * box + 1, found, squares);
      return;
    }
    const { points } = this;
    const first = (box - this.firstLeaf) * LEAF_SIZE;
    for (let other = first, end = Math.min(first + LEAF_SIZE, this.count); other < end; other++) {
      const dx = points[3 * city] - points[3 * other];
      const dy = points[3 * city + 1] - points[3 * other + 1];
      const dz = points[3 * city + 2] - points[3 * other + 2];
      const square = dx * dx + dy * dy + dz * dz;
      if (square >= squares[last] || other === city) continue;
      let rank = last;
      for (; rank > 0 && squares[rank - 1] > square; rank--) {
        squares[rank] = squares[rank - 1];
        found[rank] = found[rank - 1];
      }
      squares[rank] = square;
      found[rank] = other;
    }
  }

  private extend(box: number, source: Float64Array, minAt: number, maxAt: number): void {
    const { boxes } = this;
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * box + axis] = Math.min(boxes[6 * box + axis], source[minAt + axis]);
      boxes[6 * box + 3 + axis] = Math.max(boxes[6 * box + 3 + axis], source[maxAt + axis]);
    }
  }
}
