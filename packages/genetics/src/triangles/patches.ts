import { NONE, previousSide, type Random, triangleOf } from '@twintour/geometry';
import type { Contour } from './contour.js';

/**
 * Patch crossover. A patch starts at a triangle that only one parent removed, and takes the donor's choice there. It
 * then spreads through the cities that this strands or pinches, until it fits the rest of the contour.
 */
export class Patches {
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

  /** Flips a patch of at most `maxSize` triangles. */
  graft(seed: number, maxSize: number, random: Random): void {
    const { contour } = this;
    const mark = contour.flips;
    contour.flip(seed);
    for (let flip = mark; flip < contour.flips; flip++) {
      this.untried[contour.journal[flip]] = 0;
      for (let corner = 0; corner < 3; corner++) {
        const city = contour.mesh.corners[3 * contour.journal[flip] + corner];
        while (contour.degrees[city] !== 2) {
          if (contour.flips - mark >= maxSize) return;
          contour.flip(this.differenceAt(city, random));
        }
      }
    }
  }

  /** A triangle around the city on which the contour and the donor differ. There is one unless its degree is 2. */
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
}
