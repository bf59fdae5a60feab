import { NONE } from '@twintour/geometry';
import type { Contour } from './contour.js';
import { Sequence } from './sequence.js';

/**
 * Tells the loops of an edited, unpinched contour apart without walking them. Before the edit the contour was one loop,
 * held in `sequence`. The edit can only have cut it at the corners of flipped triangles. Each such cut starts a piece
 * that runs up to the next cut, and the loops are those pieces in another order.
 */
export class Loops {
  /** After `trace`: the smallest loop, and a city on it. */
  smallest = 0;
  cityOnSmallest = 0;
  private readonly contour: Contour;
  private readonly sequence: Sequence;
  private sequenceLoad = NONE;
  /** The cuts' cities and stops, by rising stop. Cities that were stranded come first, with the stop NONE. */
  private readonly cities: Int32Array;
  private readonly stops: Int32Array;
  private cutCount = 0;
  /** For each city, its index among the cuts. Stale unless `cities` agrees. */
  private readonly cutOf: Int32Array;
  /** For each cut, the cut whose piece follows its own, and their loop. */
  private readonly nextCut: Int32Array;
  private readonly loopOfCut: Int32Array;
  private readonly pieces: Int32Array;
  /** The first cut that was not stranded. */
  private firstOnLoop = 0;

  constructor(contour: Contour) {
    const { cityCount } = contour.mesh;
    this.contour = contour;
    this.sequence = new Sequence(cityCount);
    this.cities = new Int32Array(cityCount);
    this.stops = new Int32Array(cityCount);
    this.cutOf = new Int32Array(cityCount);
    this.nextCut = new Int32Array(cityCount);
    this.loopOfCut = new Int32Array(cityCount);
    this.pieces = new Int32Array(cityCount);
  }

  /** Returns the number of loops. */
  trace(): number {
    const { nextCut, loopOfCut } = this;
    if (this.sequenceLoad !== this.contour.loads) this.readContour();
    this.findCuts();
    let loops = 0;
    let smallestSize = Infinity;
    for (let first = 0; first < this.cutCount; first++) {
      if (loopOfCut[first] !== NONE) continue;
      let size = 0;
      for (let cut = first; loopOfCut[cut] === NONE; cut = nextCut[cut]) {
        const following = cut + 1 < this.cutCount ? cut + 1 : this.firstOnLoop;
        const next = this.contour.cityAfter(this.cities[cut]);
        loopOfCut[cut] = loops;
        nextCut[cut] = this.isCut(next) ? this.cutOf[next] : following;
        size += this.isCut(next) ? 1 : this.stopsBetween(cut, following);
      }
      if (size < smallestSize) {
        smallestSize = size;
        this.smallest = loops;
        this.cityOnSmallest = this.cities[first];
      }
      loops++;
    }
    // Flips among stranded cities alone leave the old loop whole, and unseen above.
    return this.firstOnLoop < this.cutCount ? loops : loops + 1;
  }

  /** The loop that a city was on at the last `trace`. */
  loopOf(city: number): number {
    if (this.isCut(city)) return this.loopOfCut[this.cutOf[city]];
    if (this.firstOnLoop === this.cutCount) return NONE;
    const stop = this.sequence.stopOf(city);
    let cut = this.firstOnLoop;
    while (cut < this.cutCount && this.stops[cut] < stop) cut++;
    return this.loopOfCut[(cut === this.firstOnLoop ? this.cutCount : cut) - 1];
  }

  /** Keeps the edit, after a `trace` that found one loop. */
  commit(): void {
    const { sequence, pieces } = this;
    let head = sequence.root;
    for (let cut = this.cutCount - 1; cut >= this.firstOnLoop; cut--) {
      head = sequence.cut(head, this.stops[cut]);
      pieces[cut] = sequence.tail;
    }
    for (let cut = 0; cut < this.firstOnLoop; cut++) pieces[cut] = sequence.pieceOf(this.cities[cut]);
    const last = this.cutCount - 1;
    let whole = sequence.join(pieces[last], head);
    for (let cut = this.nextCut[last]; cut !== last; cut = this.nextCut[cut]) whole = sequence.join(whole, pieces[cut]);
    sequence.root = whole;
  }

  private isCut(city: number): boolean {
    const cut = this.cutOf[city];
    return cut < this.cutCount && this.cities[cut] === city;
  }

  private stopsBetween(cut: number, following: number): number {
    return this.stops[following] - this.stops[cut] + (following > cut ? 0 : this.sequence.length);
  }

  /** Walks the contour as it was before the edit. Most edits fail before they need this. */
  private readContour(): void {
    const { contour, cities } = this;
    const first = contour.mesh.hull[0];
    let count = 0;
    contour.toggleEdit();
    for (let city = first; count === 0 || city !== first; city = contour.cityAfter(city)) cities[count++] = city;
    contour.toggleEdit();
    this.sequence.fill(cities, count);
    this.sequenceLoad = contour.loads;
  }

  private findCuts(): void {
    const { contour, cities, stops, cutOf } = this;
    this.cutCount = 0;
    this.firstOnLoop = 0;
    for (let corner = 0; corner < 3 * contour.flips; corner++) {
      const city = contour.flippedCorner(corner);
      if (this.isCut(city)) continue;
      cutOf[city] = this.cutCount;
      cities[this.cutCount++] = city;
    }
    for (let sorted = 0; sorted < this.cutCount; sorted++) {
      const city = cities[sorted];
      const stop = this.sequence.stopOf(city);
      let cut = sorted;
      for (; cut > 0 && stops[cut - 1] > stop; cut--) {
        stops[cut] = stops[cut - 1];
        cities[cut] = cities[cut - 1];
      }
      stops[cut] = stop;
      cities[cut] = city;
      if (stop === NONE) this.firstOnLoop++;
    }
    for (let cut = 0; cut < this.cutCount; cut++) {
      cutOf[cities[cut]] = cut;
      this.loopOfCut[cut] = NONE;
    }
  }
}
