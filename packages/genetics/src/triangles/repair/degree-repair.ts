// The first step of repair: brings every city of an edited contour back to degree 2, by the cheapest flips.
import type { Random } from '@twintour/core';
import { BOUNDARY, NONE, nextSide, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from '../contour/contour.js';

/** Randomises a repair that is being retried: each price rises by up to `spokes` times the length of its spoke. */
export interface RepairNoise {
  readonly spokes: number;
  readonly random: Random;
}

/** A repair gives up after this many flips, so that it stays local. */
const MAX_FLIPS = 24;
/** The penalty for giving a neighbour the wrong degree, as a fraction of the length of the wedge's outer spokes. */
const VIOLATION_PENALTY = 0.15;

/**
 * A spoke of a city is a side that ends there, and a wedge is the run of triangles between two spokes. Flipping one
 * triangle brings the contour to a stranded city. Flipping the wedge between two sides of the contour removes a second
 * visit. Either may give a neighbour the wrong degree, which is repaired in turn.
 */
export class DegreeRepair {
  /** How many wedges it has priced. */
  priced = 0;
  private readonly contour: Contour;

  constructor(contour: Contour) {
    this.contour = contour;
  }

  /** Repairs the corners of every triangle that the edit flips. */
  repair(noise: RepairNoise | null): boolean {
    const { contour } = this;
    const maxFlips = contour.flips + MAX_FLIPS;
    for (let corner = 0; corner < 3 * contour.flips; corner++) {
      const city = contour.flippedCorner(corner);
      while (contour.degrees[city] !== 2) {
        if (contour.flips > maxFlips || !this.flipCheapestWedge(city, noise)) return false;
      }
    }
    return true;
  }

  private flipCheapestWedge(city: number, noise: RepairNoise | null): boolean {
    const { contour } = this;
    const { fans, fanStart, sideCosts, outside } = contour.mesh;
    const stranded = contour.degrees[city] === 0;
    let bestSide = NONE;
    let bestPrice = Infinity;
    for (let slot = fanStart[city]; slot < fanStart[city + 1]; slot++) {
      const side = fans[slot];
      if (side === 3 * outside || !(stranded || contour.has(side))) continue;
      const price =
        this.priceOf(side, stranded) + (noise ? noise.spokes * noise.random.fraction() * sideCosts[side] : 0);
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

  /** The length that flipping the wedge from the spoke `first` adds, plus a penalty for each wrong degree that it causes. */
  private priceOf(first: number, stranded: boolean): number {
    const { contour } = this;
    const { neighbours, sideCosts, corners } = contour.mesh;
    this.priced++;
    const spokeChange = stranded ? 1 : -1;
    let price = spokeChange * sideCosts[first];
    let violations = 0;
    let lastChange = spokeChange;
    for (let side = first; side !== BOUNDARY; ) {
      if (!contour.mayFlip(triangleOf(side))) break;
      const rim = nextSide(side);
      const spoke = nextSide(rim);
      const change = contour.has(rim) ? -1 : 1;
      price += change * sideCosts[rim];
      violations += this.violationsAdded(corners[rim], lastChange + change);
      if (stranded || contour.has(spoke)) {
        violations += this.violationsAdded(corners[spoke], change + spokeChange);
        return (
          price +
          spokeChange * sideCosts[spoke] +
          VIOLATION_PENALTY * violations * (sideCosts[first] + sideCosts[spoke])
        );
      }
      lastChange = change;
      side = neighbours[spoke];
    }
    return Infinity;
  }

  private violationsAdded(city: number, degreeChange: number): number {
    const excess = this.contour.degrees[city] - 2;
    return (Math.abs(excess + degreeChange) - Math.abs(excess)) >> 1;
  }
}
