import { type Random, triangleOf } from '@twintour/geometry';
import { Bridges } from './bridges.js';
import { Contour } from './contour.js';
import { T } from './knobs.js';
import type { Mesh } from './mesh.js';
import { Patches } from './patches.js';
import { sculpt, type Taste } from './sculpt.js';
import { Wedges } from './wedges.js';

const RESCUE_ATTEMPTS = 60;
/** After this many attempts on a stranded city, every other one copies from a known tour. */
const UNAIDED_ATTEMPTS = 20;

/** One contour, and the tools that change it. Between edits the contour is one unpinched loop. */
export class Workshop {
  readonly contour: Contour;
  readonly patches: Patches;
  private readonly wedges: Wedges;
  private readonly bridges: Bridges;
  /** Telling loops apart costs as much as the journal is long, and renumbering as much as the contour. */
  private readonly maxJournal: number;

  constructor(mesh: Mesh) {
    this.contour = new Contour(mesh);
    this.patches = new Patches(this.contour);
    this.wedges = new Wedges(this.contour);
    this.bridges = new Bridges(this.contour);
    this.maxJournal = 16 + Math.sqrt(mesh.cityCount);
  }

  /** Opens an edit, and returns its mark. */
  begin(): number {
    if (this.contour.flips > this.maxJournal) this.contour.settle();
    this.bridges.loops.number();
    return this.contour.beginEdit();
  }

  /**
   * Makes the edit that began at `mark` obey the rules again, and stops at the first contour that does. If it finds
   * none, or the growth passes `maxGrowth` on the way, it takes the edit back and returns false.
   */
  repair(mark: number, maxGrowth: number, random: Random, noise = T.noise): boolean {
    const { contour } = this;
    if (this.wedges.mend(mark, noise, random) && contour.growth <= maxGrowth && this.bridges.join(maxGrowth))
      return true;
    contour.undo(mark);
    return false;
  }

  /**
   * Sculpts a contour from the boundary and gets it out of its dead ends, with the help of the removed triangles of
   * a known tour if there is one. Returns the cities that are still stranded.
   */
  sculpt(taste: Taste, known: Int32Array | null, random: Random, shouldStop: () => boolean): number[] {
    const { contour } = this;
    const isStranded = (city: number): boolean => contour.degrees[city] === 0 && contour.mesh.holds(city);
    sculpt(contour, taste, random);
    if (known) this.patches.setDonor(known);
    let stranded: number[] = [];
    for (let city = 0; city < contour.mesh.cityCount; city++) if (isStranded(city)) stranded.push(city);
    for (let attempt = 0; attempt < RESCUE_ATTEMPTS && stranded.length > 0; attempt++) {
      const aided = known !== null && attempt >= UNAIDED_ATTEMPTS && attempt % 2 === 0;
      for (const city of stranded) {
        if (shouldStop()) return stranded;
        if (isStranded(city)) this.rescue(city, aided, attempt / 10, random);
      }
      stranded = stranded.filter(isStranded);
    }
    return stranded;
  }

  private rescue(city: number, aided: boolean, noise: number, random: Random): void {
    const { fans, fanStart } = this.contour.mesh;
    const mark = this.begin();
    if (aided) this.patches.graft(this.patches.differenceAt(city, random), 200, random);
    else this.contour.flip(triangleOf(fans[fanStart[city] + random.below(fanStart[city + 1] - fanStart[city])]));
    this.repair(mark, Infinity, random, noise);
  }
}
