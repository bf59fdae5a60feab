import type { Random } from '@twintour/core';
import { triangleOf } from '@twintour/geometry';
import { Bridges } from './bridges.js';
import { Contour } from './contour.js';
import type { Mesh } from './mesh.js';
import { Patches } from './patches.js';
import { sculpt } from './sculpt.js';
import { type Blur, Wedges } from './wedges.js';

const RESCUE_ATTEMPTS = 60;
/** After this many attempts on a stranded city, every other one copies a patch from a known tour. */
const UNAIDED_ATTEMPTS = 20;
const BLUR_PER_ATTEMPT = 0.1;

/** One contour, and the tools that change it. Between edits the contour is one unpinched loop. */
export class Workshop {
  readonly contour: Contour;
  readonly patches: Patches;
  private readonly wedges: Wedges;
  private readonly bridges: Bridges;

  constructor(mesh: Mesh) {
    this.contour = new Contour(mesh);
    this.patches = new Patches(this.contour);
    this.wedges = new Wedges(this.contour);
    this.bridges = new Bridges(this.contour);
  }

  /**
   * Makes the edited contour obey the rules again, and stops at the first contour that does. If it finds none, or is
   * not under `growthToBeat` on the way, it takes the edit back and returns false.
   */
  repair(growthToBeat: number, blur: Blur | null = null): boolean {
    const { contour } = this;
    if (this.wedges.mend(blur) && contour.growth < growthToBeat && this.bridges.join(growthToBeat)) return true;
    contour.toggleEdit();
    return false;
  }

  /**
   * Sculpts a contour from the boundary and gets it out of its dead ends, with the help of the removed triangles of
   * a known tour if there is one. Returns the cities that are still stranded.
   */
  sculpt(model: Int32Array | null, known: Int32Array | null, random: Random, shouldStop: () => boolean): number[] {
    const { contour } = this;
    const isStranded = (city: number): boolean => contour.degrees[city] === 0 && contour.mesh.holds(city);
    sculpt(contour, model, random);
    if (known) this.patches.setDonor(known);
    let stranded: number[] = [];
    for (let city = 0; city < contour.mesh.cityCount; city++) if (isStranded(city)) stranded.push(city);
    for (let attempt = 0; attempt < RESCUE_ATTEMPTS && stranded.length > 0; attempt++) {
      const aided = known !== null && attempt >= UNAIDED_ATTEMPTS && attempt % 2 === 0;
      for (const city of stranded) {
        if (shouldStop()) return stranded;
        if (!isStranded(city)) continue;
        if (aided) this.patches.graft(this.patches.differenceAt(city, random), random);
        else this.flipAround(city, random);
        this.repair(Infinity, { spokes: BLUR_PER_ATTEMPT * attempt, random });
      }
      stranded = stranded.filter(isStranded);
    }
    return stranded;
  }

  /** Loads a tour and flips triangles at random, with no regard to length. It serves when sculpting finds no tour. */
  scramble(known: Int32Array, random: Random, shouldStop: () => boolean): void {
    const { contour } = this;
    contour.load(known);
    for (let edit = 0; edit < known.length && !shouldStop(); edit++) {
      contour.beginEdit();
      contour.flip(random.below(contour.mesh.outside));
      this.repair(Infinity);
    }
  }

  private flipAround(city: number, random: Random): void {
    const { fans, fanStart } = this.contour.mesh;
    this.contour.beginEdit();
    this.contour.flip(triangleOf(random.pick(fans.subarray(fanStart[city], fanStart[city + 1]))));
  }
}
