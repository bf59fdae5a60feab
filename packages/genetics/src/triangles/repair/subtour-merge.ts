// The second step of repair: merges the subtours of a contour in which every city has degree 2.
import { BOUNDARY, NONE, nextSide, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from '../contour/contour.js';
import { Subtours } from './subtours.js';

/** How far along a subtour the search for a bridge goes, so that it stays local. */
const MAX_SIDES_SEARCHED = 128;

/**
 * A bridge is two triangles that share a side and lie between two subtours.
 * Flipping both connects an island of kept triangles to the rest, or opens a hole of removed ones to the outside.
 */
export class SubtourMerge {
  /** How many bridges it has priced. */
  priced = 0;
  private readonly subtours: Subtours;
  private readonly contour: Contour;
  /** The side that the two triangles of the cheapest bridge share, and the length that it adds. */
  private bestSide = NONE;
  private bestPrice = 0;

  constructor(contour: Contour) {
    this.contour = contour;
    this.subtours = new Subtours(contour);
  }

  /** Merges the smallest subtour into another until one is left. Fails if `lengthChange` would reach `changeToBeat`. */
  merge(changeToBeat: number): boolean {
    const { contour } = this;
    while (this.subtours.trace() > 1) {
      this.findBridge();
      if (this.bestSide === NONE || contour.lengthChange + this.bestPrice >= changeToBeat) return false;
      contour.flip(triangleOf(this.bestSide));
      contour.flip(contour.mesh.across[this.bestSide]);
    }
    this.subtours.commit();
    return true;
  }

  private findBridge(): void {
    const { corners, neighbours } = this.contour.mesh;
    this.bestSide = NONE;
    this.bestPrice = Infinity;
    const first = this.subtours.cityOnSmallest;
    let city = first;
    let searched = 0;
    do {
      const side = this.contour.exitOf(city);
      this.considerBridgesFrom(side);
      if (neighbours[side] !== BOUNDARY) this.considerBridgesFrom(neighbours[side]);
      city = corners[nextSide(side)];
    } while (city !== first && ++searched < MAX_SIDES_SEARCHED);
  }

  private considerBridgesFrom(near: number): void {
    const { neighbours } = this.contour.mesh;
    const ahead = neighbours[nextSide(near)];
    const behind = neighbours[previousSide(near)];
    if (ahead !== BOUNDARY) this.consider(near, ahead, previousSide(ahead), previousSide(near), nextSide(ahead));
    if (behind !== BOUNDARY) this.consider(near, behind, nextSide(behind), nextSide(near), previousSide(behind));
  }

  /** The bridge takes the sides `near` and `far` out of the contour, and puts the two sides that connect them in. */
  private consider(near: number, shared: number, far: number, rail: number, otherRail: number): void {
    const { contour, subtours } = this;
    if (!contour.has(far)) return;
    const { sideCosts, corners } = contour.mesh;
    this.priced++;
    const price = sideCosts[rail] + sideCosts[otherRail] - sideCosts[near] - sideCosts[far];
    if (price >= this.bestPrice || !contour.mayFlip(triangleOf(near)) || !contour.mayFlip(triangleOf(far))) return;
    if (subtours.subtourOf(corners[far]) === subtours.smallest) return;
    this.bestSide = shared;
    this.bestPrice = price;
  }
}
