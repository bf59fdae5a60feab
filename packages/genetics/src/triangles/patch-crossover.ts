// Patch crossover copies a connected group of triangles from a donor parent. A patch starts at a triangle that only one
// parent removed, and grows through the cities whose degree this makes wrong, until it fits the rest of the contour.
import type { Random } from '@twintour/core';
import { NONE, previousSide, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour/contour.js';

/** A patch that does not fit by this size is left to the repair. */
const MAX_PATCH_TRIANGLES = 48;

export class PatchCrossover {
  /** The triangles on which the parents differ. Only the first `seedCount` entries count. */
  private readonly seeds: Int32Array;
  private seedCount = 0;
  private readonly untried: Uint8Array;
  private readonly donor: Uint8Array;
  private readonly contour: Contour;

  constructor(contour: Contour) {
    this.contour = contour;
    this.seeds = new Int32Array(contour.removed.length);
    this.untried = new Uint8Array(contour.removed.length);
    this.donor = new Uint8Array(contour.removed.length);
  }

  /** Takes the second parent's removed triangles. The contour holds the first parent. */
  setDonor(ids: Int32Array): void {
    const { donor, seeds } = this;
    const { removed, mesh } = this.contour;
    donor.fill(0);
    donor[mesh.outside] = 1;
    for (let index = 0; index < ids.length; index++) donor[ids[index]] = 1;
    let count = 0;
    for (let triangle = 0; triangle < mesh.outside; triangle++) {
      seeds[count] = triangle;
      count += donor[triangle] ^ removed[triangle];
    }
    this.seedCount = count;
    this.untried.fill(1);
  }

  /** A random triangle on which the parents differ and that no patch has covered yet, or NONE. */
  drawSeed(random: Random): number {
    const { seeds } = this;
    while (this.seedCount > 0) {
      const index = random.below(this.seedCount);
      const seed = seeds[index];
      seeds[index] = seeds[--this.seedCount];
      if (this.untried[seed] === 1 && this.donor[seed] !== this.contour.removed[seed]) return seed;
    }
    return NONE;
  }

  /** Begins an edit with a patch. */
  copyPatch(seed: number, random: Random): void {
    const { contour } = this;
    contour.beginEdit();
    this.take(seed);
    for (let corner = 0; corner < 3 * contour.flips; corner++) {
      const city = contour.flippedCorner(corner);
      while (contour.degrees[city] !== 2 && contour.flips < MAX_PATCH_TRIANGLES)
        this.take(this.differenceAt(city, random));
    }
  }

  /**
   * Of the triangles around a city of the wrong degree on which the contour and the donor differ, one whose flip does
   * the most to bring the city to degree 2.
   */
  differenceAt(city: number, random: Random): number {
    const { removed, mesh } = this.contour;
    const start = mesh.fanStart[city];
    const size = mesh.fanStart[city + 1] - start;
    const wanted = this.contour.degrees[city] === 0 ? 1 : -1;
    let best = NONE;
    let bestChange = -Infinity;
    for (let turn = 0, slot = random.below(size); turn < size; turn++, slot = slot + 1 === size ? 0 : slot + 1) {
      const side = mesh.fans[start + slot];
      const triangle = triangleOf(side);
      if (removed[triangle] === this.donor[triangle]) continue;
      const change = wanted * ((this.contour.has(side) ? -1 : 1) + (this.contour.has(previousSide(side)) ? -1 : 1));
      if (change > bestChange) {
        best = triangle;
        bestChange = change;
      }
    }
    return best;
  }

  private take(triangle: number): void {
    this.contour.flip(triangle);
    this.untried[triangle] = 0;
  }
}
