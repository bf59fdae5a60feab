import { NONE } from '@twintour/geometry';
import type { Contour } from './contour.js';

/**
 * Tells the loops of an unpinched contour apart without walking them. The settled contour is one loop, whose cities are
 * numbered once. Flips cut it only at their corners, and each stretch between two cuts is passed in one jump.
 */
export class Loops {
  /** After `trace`: the smallest loop, and a city on it. */
  smallest = 0;
  cityOnSmallest = 0;
  private readonly contour: Contour;
  /** Each city's stop along the settled contour. The cities that it strands come after its last stop. */
  private readonly stopOf: Int32Array;
  private readonly cityAt: Int32Array;
  private stops = 0;
  private numberedVersion = NONE;
  /** The stops of the flipped triangles' corners, in rising order. */
  private readonly cuts: Int32Array;
  private cutCount = 0;
  /** For each city, its index in `cuts`. Stale unless `cuts` agrees. */
  private readonly cutOf: Int32Array;
  private readonly loopOfCut: Int32Array;

  constructor(contour: Contour) {
    const { cityCount } = contour.mesh;
    this.contour = contour;
    this.stopOf = new Int32Array(cityCount);
    this.cityAt = new Int32Array(cityCount);
    this.cuts = new Int32Array(cityCount);
    this.cutOf = new Int32Array(cityCount);
    this.loopOfCut = new Int32Array(cityCount);
  }

  /** Numbers the cities. Call it after the contour is loaded or settled, and before the next flip. */
  number(): void {
    const { contour, stopOf, cityAt } = this;
    if (this.numberedVersion === contour.version) return;
    this.numberedVersion = contour.version;
    const first = contour.mesh.hull[0];
    let stop = 0;
    for (let city = first; stop === 0 || city !== first; city = contour.cityAfter(city)) {
      stopOf[city] = stop;
      cityAt[stop++] = city;
    }
    this.stops = stop;
    for (let city = 0; stop < cityAt.length && city < cityAt.length; city++) {
      if (contour.degrees[city] !== 0) continue;
      stopOf[city] = stop;
      cityAt[stop++] = city;
    }
  }

  /** Returns the number of loops. At least one triangle must have been flipped. */
  trace(): number {
    const { contour, cuts, cityAt, cutOf, loopOfCut, stops } = this;
    this.findCuts();
    loopOfCut.fill(NONE, 0, this.cutCount);
    let loops = 0;
    let smallestSize = Infinity;
    for (let first = 0; first < this.cutCount; first++) {
      if (loopOfCut[first] !== NONE || contour.degrees[cityAt[cuts[first]]] === 0) continue;
      let size = 0;
      for (let cut = first; loopOfCut[cut] === NONE; ) {
        loopOfCut[cut] = loops;
        const next = contour.cityAfter(cityAt[cuts[cut]]);
        if (this.isCut(next)) {
          size++;
          cut = cutOf[next];
        } else {
          const wraps = cut + 1 === this.cutCount || cuts[cut + 1] >= stops;
          size += (wraps ? cuts[0] + stops : cuts[cut + 1]) - cuts[cut];
          cut = wraps ? 0 : cut + 1;
        }
      }
      if (size < smallestSize) {
        smallestSize = size;
        this.smallest = loops;
        this.cityOnSmallest = cityAt[cuts[first]];
      }
      loops++;
    }
    // Flips among stranded cities alone leave the settled loop whole, and unseen above.
    return cuts[0] < stops ? loops : loops + 1;
  }

  /** The loop that a city was on at the last `trace`. */
  loopOf(city: number): number {
    if (this.isCut(city)) return this.loopOfCut[this.cutOf[city]];
    const before = this.cutsBelow(this.stopOf[city]) || this.cutsBelow(this.stops);
    return before === 0 ? NONE : this.loopOfCut[before - 1];
  }

  private isCut(city: number): boolean {
    const cut = this.cutOf[city];
    return cut < this.cutCount && this.cuts[cut] === this.stopOf[city];
  }

  private cutsBelow(stop: number): number {
    let low = 0;
    for (let high = this.cutCount; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.cuts[middle] < stop) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private findCuts(): void {
    const { contour, cuts, cutOf } = this;
    this.cutCount = 0;
    for (let flip = 0; flip < contour.flips; flip++) {
      for (let corner = 0; corner < 3; corner++) {
        const city = contour.mesh.corners[3 * contour.journal[flip] + corner];
        if (this.isCut(city)) continue;
        cutOf[city] = this.cutCount;
        cuts[this.cutCount++] = this.stopOf[city];
      }
    }
    cuts.subarray(0, this.cutCount).sort();
    for (let cut = 0; cut < this.cutCount; cut++) cutOf[this.cityAt[cuts[cut]]] = cut;
  }
}
