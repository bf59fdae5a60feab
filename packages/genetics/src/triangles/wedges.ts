import type { Random } from '@twintour/core';
import { BOUNDARY, NONE, nextSide, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour.js';

/** Makes a repair that failed take another way next time: each price rises by up to this many spokes' lengths. */
export interface Blur {
  readonly spokes: number;
  readonly random: Random;
}

/** A repair gives up after this many flips, so that it stays local. */
const MAX_FLIPS = 24;
/** What passing a fault on is taken to cost, as a share of the wedge's two outer spokes. */
const FAULT_TOLL = 0.15;

/**
 * Brings cities back to degree 2. A wedge is a run of triangles around a city, between two sides that end there, its
 * spokes. Flipping one triangle brings the contour to a stranded city, and flipping the whole wedge between two sides of
 * the contour undoes a pinch. Either may pass the fault on to a neighbour, which is mended in its turn.
 */
export class Wedges {
  private readonly contour: Contour;

  constructor(contour: Contour) {
    this.contour = contour;
  }

  /** Mends the corners of every triangle that the edit flips. */
  mend(blur: Blur | null): boolean {
    const { contour } = this;
    const maxFlips = contour.flips + MAX_FLIPS;
    for (let corner = 0; corner < 3 * contour.flips; corner++) {
      const city = contour.flippedCorner(corner);
      while (contour.degrees[city] !== 2) {
        if (contour.flips > maxFlips || !this.flipCheapestWedge(city, blur)) return false;
      }
    }
    return true;
  }

  private flipCheapestWedge(city: number, blur: Blur | null): boolean {
    const { contour } = this;
    const { fans, fanStart, sideCosts, outside } = contour.mesh;
    const stranded = contour.degrees[city] === 0;
    let bestSide = NONE;
    let bestPrice = Infinity;
    for (let slot = fanStart[city]; slot < fanStart[city + 1]; slot++) {
      const side = fans[slot];
      if (side === 3 * outside || !(stranded || contour.has(side))) continue;
      const price = this.priceOf(side, stranded) + (blur ? blur.spokes * blur.random.fraction() * sideCosts[side] : 0);
      if (price >= bestPrice) continue;
      bestSide = side;
      bestPrice = price;
    }
    if (bestSide === NONE) return false;
    for (let side = bestSide, last = false; !last; side = contour.mesh.neighbours[previousSide(side)]) {
      last = stranded || contour.has(previousSide(side));
      contour.flip(triangleOf(side));
    }
    return true;
  }

  /** The length that flipping the wedge from the spoke `first` adds, plus a toll for each fault that it passes on. */
  private priceOf(first: number, stranded: boolean): number {
    const { contour } = this;
    const { neighbours, sideCosts, corners } = contour.mesh;
    const spokeChange = stranded ? 1 : -1;
    let price = spokeChange * sideCosts[first];
    let faults = 0;
    let lastChange = spokeChange;
    for (let side = first; side !== BOUNDARY; ) {
      if (!contour.mayFlip(triangleOf(side))) break;
      const rim = nextSide(side);
      const spoke = nextSide(rim);
      const change = contour.has(rim) ? -1 : 1;
      price += change * sideCosts[rim];
      faults += this.faultsAdded(corners[rim], lastChange + change);
      if (stranded || contour.has(spoke)) {
        faults += this.faultsAdded(corners[spoke], change + spokeChange);
        return price + spokeChange * sideCosts[spoke] + FAULT_TOLL * faults * (sideCosts[first] + sideCosts[spoke]);
      }
      lastChange = change;
      side = neighbours[spoke];
    }
    return Infinity;
  }

  private faultsAdded(city: number, degreeChange: number): number {
    const excess = this.contour.degrees[city] - 2;
    return (Math.abs(excess + degreeChange) - Math.abs(excess)) >> 1;
  }
}
