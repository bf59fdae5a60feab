// Finds the subtours of an edited contour in time that depends on the size of the edit, not on the number of cities.
import { NONE } from '@twintour/geometry';
import type { Contour } from '../contour/contour.js';
import { CityTreap } from './city-treap.js';

/**
 * Before the edit the contour was one cycle,
 * held in `sequence`. The edit can only have cut it at the corners of flipped triangles. Each such cut starts a piece
 * that runs up to the next cut, and the subtours are those pieces in another order.
 */
export class Subtours {
  /** After `trace`: the smallest subtour, and a city on it. */
  smallest = 0;
  cityOnSmallest = 0;
  private readonly contour: Contour;
  private readonly sequence: CityTreap;
  private sequenceLoad = NONE;
  /** The cuts' cities and positions, by ascending position. Cities that were stranded come first, with the position NONE. */
  private readonly cities: Int32Array;
  private readonly positions: Int32Array;
  private cutCount = 0;
  /** For each city, its index among the cuts. Stale unless `cities` agrees. */
  private readonly cutOf: Int32Array;
  /** For each cut, the cut whose piece follows its own, and their subtour. */
  private readonly nextCut: Int32Array;
  private readonly subtourOfCut: Int32Array;
  private readonly pieces: Int32Array;
  /** The first cut that was not stranded. */
  private firstOnTour = 0;

  constructor(contour: Contour) {
    const { cityCount } = contour.mesh;
    this.contour = contour;
    this.sequence = new CityTreap(cityCount);
    this.cities = new Int32Array(cityCount);
    this.positions = new Int32Array(cityCount);
    this.cutOf = new Int32Array(cityCount);
    this.nextCut = new Int32Array(cityCount);
    this.subtourOfCut = new Int32Array(cityCount);
    this.pieces = new Int32Array(cityCount);
  }

  /** Returns the number of subtours. */
  trace(): number {
    const { nextCut, subtourOfCut } = this;
    if (this.sequenceLoad !== this.contour.loads) this.readContour();
    this.findCuts();
    let subtours = 0;
    let smallestSize = Infinity;
    for (let first = 0; first < this.cutCount; first++) {
      if (subtourOfCut[first] !== NONE) continue;
      let size = 0;
      for (let cut = first; subtourOfCut[cut] === NONE; cut = nextCut[cut]) {
        const following = cut + 1 < this.cutCount ? cut + 1 : this.firstOnTour;
        const next = this.contour.cityAfter(this.cities[cut]);
        subtourOfCut[cut] = subtours;
        nextCut[cut] = this.isCut(next) ? this.cutOf[next] : following;
        size += this.isCut(next) ? 1 : this.distanceBetween(cut, following);
      }
      if (size < smallestSize) {
        smallestSize = size;
        this.smallest = subtours;
        this.cityOnSmallest = this.cities[first];
      }
      subtours++;
    }
    // Flips among stranded cities alone leave the old cycle whole, and the loop above does not count it.
    return this.firstOnTour < this.cutCount ? subtours : subtours + 1;
  }

  /** The subtour that a city was on at the last `trace`. */
  subtourOf(city: number): number {
    if (this.isCut(city)) return this.subtourOfCut[this.cutOf[city]];
    if (this.firstOnTour === this.cutCount) return NONE;
    const position = this.sequence.positionOf(city);
    let cut = this.firstOnTour;
    while (cut < this.cutCount && this.positions[cut] < position) cut++;
    return this.subtourOfCut[(cut === this.firstOnTour ? this.cutCount : cut) - 1];
  }

  /** Keeps the edit, after a `trace` that found one subtour. */
  commit(): void {
    const { sequence, pieces } = this;
    let head = sequence.root;
    for (let cut = this.cutCount - 1; cut >= this.firstOnTour; cut--) {
      head = sequence.split(head, this.positions[cut]);
      pieces[cut] = sequence.tail;
    }
    for (let cut = 0; cut < this.firstOnTour; cut++) pieces[cut] = sequence.pieceOf(this.cities[cut]);
    const last = this.cutCount - 1;
    let whole = sequence.join(pieces[last], head);
    for (let cut = this.nextCut[last]; cut !== last; cut = this.nextCut[cut]) whole = sequence.join(whole, pieces[cut]);
    sequence.root = whole;
  }

  private isCut(city: number): boolean {
    const cut = this.cutOf[city];
    return cut < this.cutCount && this.cities[cut] === city;
  }

  private distanceBetween(cut: number, following: number): number {
    return this.positions[following] - this.positions[cut] + (following > cut ? 0 : this.sequence.length);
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
    const { contour, cities, positions, cutOf } = this;
    this.cutCount = 0;
    this.firstOnTour = 0;
    for (let corner = 0; corner < 3 * contour.flips; corner++) {
      const city = contour.flippedCorner(corner);
      if (this.isCut(city)) continue;
      cutOf[city] = this.cutCount;
      cities[this.cutCount++] = city;
    }
    for (let sorted = 0; sorted < this.cutCount; sorted++) {
      const city = cities[sorted];
      const position = this.sequence.positionOf(city);
      let cut = sorted;
      for (; cut > 0 && positions[cut - 1] > position; cut--) {
        positions[cut] = positions[cut - 1];
        cities[cut] = cities[cut - 1];
      }
      positions[cut] = position;
      cities[cut] = city;
      if (position === NONE) this.firstOnTour++;
    }
    for (let cut = 0; cut < this.cutCount; cut++) {
      cutOf[cities[cut]] = cut;
      this.subtourOfCut[cut] = NONE;
    }
  }
}
