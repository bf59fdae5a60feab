// The triangle table with indexes for walking it: each side's cost and far triangle, and the triangles around each city.
import { BOUNDARY, type Costs, NONE, nextSide, previousSide, type TriangleTable, triangleOf } from '@twintour/geometry';

export type SideCosts = Pick<Costs, 'between'>;

/**
 * Everything beyond the hull counts as one more triangle, `outside`, which is always removed.
 * So a side is on the contour exactly when one of its two triangles is removed.
 */
export class Mesh {
  readonly cityCount: number;
  readonly outside: number;
  readonly corners: Int32Array;
  readonly neighbours: Int32Array;
  readonly hull: Int32Array;
  /** For each side, the triangle on its far side. */
  readonly across: Int32Array;
  readonly sideCosts: Int32Array;
  /**
   * A city's fan is the sides that leave it, one for each triangle around it, in turning order. It runs from
   * `fans[fanStart[city]]` up to the next city's start. A boundary city's fan ends with a side of `outside`.
   */
  readonly fans: Int32Array;
  readonly fanStart: Int32Array;

  constructor({ count, corners, neighbours, hull }: TriangleTable, cityCount: number, costs: SideCosts) {
    this.cityCount = cityCount;
    this.outside = count;
    this.corners = corners;
    this.neighbours = neighbours;
    this.hull = hull;
    this.across = neighbours.map((side) => (side === BOUNDARY ? count : triangleOf(side)));
    this.sideCosts = corners.map((city, side) => costs.between(city, corners[nextSide(side)]));
    this.fans = new Int32Array(corners.length + hull.length);
    this.fanStart = new Int32Array(cityCount + 1);
    this.buildFans();
  }

  /** Whether the city is a corner of any triangle. */
  contains(city: number): boolean {
    return this.fanStart[city] < this.fanStart[city + 1];
  }

  private buildFans(): void {
    const { corners, neighbours, fans, fanStart } = this;
    const firstSide = new Int32Array(this.cityCount).fill(NONE);
    for (let side = 0; side < corners.length; side++) {
      if (firstSide[corners[side]] === NONE || neighbours[side] === BOUNDARY) firstSide[corners[side]] = side;
    }
    let filled = 0;
    for (let city = 0; city < this.cityCount; city++) {
      let side = firstSide[city];
      if (side !== NONE) {
        do {
          fans[filled++] = side;
          side = neighbours[previousSide(side)];
        } while (side !== BOUNDARY && side !== firstSide[city]);
        if (side === BOUNDARY) fans[filled++] = 3 * this.outside;
      }
      fanStart[city + 1] = filled;
    }
  }
}
