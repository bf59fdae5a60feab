// A set of removed triangles, and the contour: the edges between them and the kept triangles.
// The contour is a tour when every city has degree 2 and its edges form one cycle.
import { NONE, nextSide, triangleOf } from '@twintour/geometry';
import type { Mesh } from './mesh.js';

/** To flip a triangle is to change it from kept to removed, or back. An edit is a series of flips, and can be undone. */
export class Contour {
  readonly mesh: Mesh;
  readonly removed: Uint8Array;
  /** How many sides of the contour meet at each city: 0 if it is stranded, 4 or more if it is visited again. */
  readonly degrees: Int32Array;
  /** The triangles flipped in the current edit, in order. Only the first `flips` entries count. */
  readonly journal: number[] = [];
  flips = 0;
  /** How much longer the contour is than when it was loaded. */
  lengthChange = 0;
  /** How often it has been loaded. A cache of the contour is stale once this has changed. */
  loads = 0;
  private readonly flippedIn: Float64Array;
  private edit = 1;
  private readonly ids: Int32Array;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.removed = new Uint8Array(mesh.outside + 1);
    this.degrees = new Int32Array(mesh.cityCount);
    this.flippedIn = new Float64Array(mesh.outside + 1);
    this.flippedIn[mesh.outside] = Infinity;
    this.ids = new Int32Array(mesh.outside + 1);
  }

  /** Starts from the convex hull, with nothing removed. */
  loadHull(): void {
    this.load(this.ids.subarray(0, 0));
    this.degrees.fill(0);
    for (const city of this.mesh.hull) this.degrees[city] = 2;
  }

  /** Starts from the removed triangles of a tour. */
  load(ids: Int32Array): void {
    const { removed } = this;
    removed.fill(0);
    removed[this.mesh.outside] = 1;
    for (let index = 0; index < ids.length; index++) removed[ids[index]] = 1;
    this.degrees.fill(2);
    this.lengthChange = 0;
    this.loads++;
  }

  /** The removed triangles, in ascending order. */
  removedIds(): Int32Array {
    const { removed, ids } = this;
    let count = 0;
    for (let triangle = 0; triangle < this.mesh.outside; triangle++) {
      ids[count] = triangle;
      count += removed[triangle];
    }
    return ids.slice(0, count);
  }

  /** Opens an edit, in which no triangle is flipped twice, so that a repair ends and cannot just undo the change. */
  beginEdit(): void {
    this.edit++;
    this.flips = 0;
  }

  mayFlip(triangle: number): boolean {
    return this.flippedIn[triangle] < this.edit;
  }

  flip(triangle: number): void {
    this.journal[this.flips++] = triangle;
    this.flippedIn[triangle] = this.edit;
    this.toggle(triangle);
  }

  /** The corners of the edit's triangles, three for each flip. No other city's degree has changed. */
  flippedCorner(index: number): number {
    return this.mesh.corners[3 * this.journal[(index / 3) | 0] + (index % 3)];
  }

  /** Undoes the edit, or redoes it. */
  toggleEdit(): void {
    for (let flip = 0; flip < this.flips; flip++) this.toggle(this.journal[flip]);
  }

  has(side: number): boolean {
    return this.removed[triangleOf(side)] !== this.removed[this.mesh.across[side]];
  }

  /** The side by which the contour leaves a city, or NONE. It always runs along its kept triangle's side. */
  exitOf(city: number): number {
    const { fans, fanStart, across } = this.mesh;
    const { removed } = this;
    for (let slot = fanStart[city]; slot < fanStart[city + 1]; slot++) {
      const side = fans[slot];
      if (removed[triangleOf(side)] === 0 && removed[across[side]] === 1) return side;
    }
    return NONE;
  }

  cityAfter(city: number): number {
    return this.mesh.corners[nextSide(this.exitOf(city))];
  }

  /** A flip outside any edit. */
  toggle(triangle: number): void {
    const { removed, degrees } = this;
    const { across, corners, sideCosts } = this.mesh;
    const side = 3 * triangle;
    const state = removed[triangle] ^ 1;
    removed[triangle] = state;
    // Each is 1 for a side that joins the contour, and -1 for one that leaves it.
    const first = 2 * (state ^ removed[across[side]]) - 1;
    const second = 2 * (state ^ removed[across[side + 1]]) - 1;
    const third = 2 * (state ^ removed[across[side + 2]]) - 1;
    degrees[corners[side]] += third + first;
    degrees[corners[side + 1]] += first + second;
    degrees[corners[side + 2]] += second + third;
    this.lengthChange += first * sideCosts[side] + second * sideCosts[side + 1] + third * sideCosts[side + 2];
  }
}
