// Edits one contour: sculpts it, applies patch crossover to it, and repairs it.
import type { Random } from '@twintour/core';
import { triangleOf } from '@twintour/geometry';
import { Contour } from './contour/contour.js';
import type { Mesh } from './contour/mesh.js';
import { type IsLastResort, sculpt } from './contour/sculpt.js';
import { PatchCrossover } from './patch-crossover.js';
import { DegreeRepair, type RepairNoise } from './repair/degree-repair.js';
import { SubtourMerge } from './repair/subtour-merge.js';

const RESCUE_ATTEMPTS = 60;
/** After this many attempts on a stranded city, every other one copies a patch from a known tour. */
const UNAIDED_ATTEMPTS = 20;
const NOISE_PER_ATTEMPT = 0.1;

/** Between edits the contour is one cycle that visits no city twice. */
export class ContourEditor {
  readonly contour: Contour;
  readonly crossover: PatchCrossover;
  private readonly degreeRepair: DegreeRepair;
  private readonly subtourMerge: SubtourMerge;

  constructor(mesh: Mesh) {
    this.contour = new Contour(mesh);
    this.crossover = new PatchCrossover(this.contour);
    this.degreeRepair = new DegreeRepair(this.contour);
    this.subtourMerge = new SubtourMerge(this.contour);
  }

  /** How many wedges and bridges the repairs have priced so far. */
  get alternativesPriced(): number {
    return this.degreeRepair.priced + this.subtourMerge.priced;
  }

  /**
   * Turns the edited contour into a tour again, and stops at the first one. If it finds none, or if `lengthChange`
   * reaches `changeToBeat` on the way, it undoes the edit and returns false.
   */
  repair(changeToBeat: number, noise: RepairNoise | null = null): boolean {
    const { contour } = this;
    if (this.degreeRepair.repair(noise) && contour.lengthChange < changeToBeat && this.subtourMerge.merge(changeToBeat))
      return true;
    contour.toggleEdit();
    return false;
  }

  /**
   * Sculpts a contour from the hull, and then edits it until it reaches the cities that were stranded. `known` is the
   * chromosome of a valid tour to copy from, if there is one. Returns the cities that are still stranded.
   */
  sculpt(
    isLastResort: IsLastResort | null,
    known: Int32Array | null,
    random: Random,
    shouldStop: () => boolean,
  ): number[] {
    const { contour } = this;
    const isStranded = (city: number): boolean => contour.degrees[city] === 0 && contour.mesh.contains(city);
    sculpt(contour, isLastResort, random);
    if (known) this.crossover.setDonor(known);
    let stranded: number[] = [];
    for (let city = 0; city < contour.mesh.cityCount; city++) if (isStranded(city)) stranded.push(city);
    for (let attempt = 0; attempt < RESCUE_ATTEMPTS && stranded.length > 0; attempt++) {
      const aided = known !== null && attempt >= UNAIDED_ATTEMPTS && attempt % 2 === 0;
      for (const city of stranded) {
        if (shouldStop()) return stranded;
        if (!isStranded(city)) continue;
        if (aided) this.crossover.copyPatch(this.crossover.differenceAt(city, random), random);
        else this.flipAround(city, random);
        this.repair(Infinity, { spokes: NOISE_PER_ATTEMPT * attempt, random });
      }
      stranded = stranded.filter(isStranded);
    }
    return stranded;
  }

  /** Loads a tour and flips triangles at random, whatever the length. It is the fallback when sculpting finds no tour. */
  randomWalk(known: Int32Array, random: Random, shouldStop: () => boolean): void {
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
