// The `triangles` method: the paper's chromosome with hill climbing. An actor tries patches from its mates and random
// flips on its own individual, and keeps each one that shortens the tour.
import { NONE } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { TRIANGLES_COSTS } from './cost-coefficients.js';
import { populationSizeFor } from './population-size.js';
import { SCULPTING, SculptingMethod } from './sculpting-method.js';
import type { SculptingTable } from './sculpting-table.js';

/**
 * How many children one crossover or mutation tries, per triangle of the table. Each is one evaluation. Their number
 * grows with the table, so that decoding and encoding the chromosome adds a constant time to each.
 */
const PATCHES_PER_TRIANGLE = 0.02;
const MUTANTS_PER_TRIANGLE = 0.03;

export const TRIANGLES: MethodDefinition<SculptingTable> = {
  ...SCULPTING,
  plan: (instance, options) => ({
    // About the evaluations per actor until the best tour stops improving, measured from 50 cities to 1,000.
    actors: populationSizeFor(instance, options, 0.8 * instance.size ** 1.4),
    mutationRate: options.mutationRate ?? 1,
    phases: [
      { name: 'matching', stagnationLimit: 20, maxGenerations: null, maxProgress: 0.8, allowsTakeover: false },
      { name: 'adopting', stagnationLimit: 30, maxGenerations: null, maxProgress: 1, allowsTakeover: true },
    ],
    tuning: {},
  }),
  costs: TRIANGLES_COSTS,
  create: (instance, table) => new TrianglesMethod(instance, table),
};

class TrianglesMethod extends SculptingMethod implements Method {
  readonly mating = 'own';

  cross(own: Individual, mate: Individual, step: Step): Individual | null {
    if (own.fingerprint === mate.fingerprint) return null;
    const { contour, crossover } = this.editor;
    contour.load(wordsOf(own.chromosome));
    crossover.setDonor(wordsOf(mate.chromosome));
    for (let child = 0; child < PATCHES_PER_TRIANGLE * this.geneCount && !step.shouldStop(); child++) {
      const seed = crossover.drawSeed(step.random);
      if (seed === NONE || !step.evaluate()) break;
      const changeToBeat = contour.lengthChange;
      crossover.copyPatch(seed, step.random);
      this.editor.repair(changeToBeat);
    }
    return contour.lengthChange < 0 ? this.childOf(own) : null;
  }

  /** A mutant has one random triangle flipped. The repair chooses the triangles that compensate for it. */
  mutate(individual: Individual, step: Step): Individual | null {
    if (individual.chromosome.length === 0) return null;
    const { contour } = this.editor;
    contour.load(wordsOf(individual.chromosome));
    for (let mutant = 0; mutant < MUTANTS_PER_TRIANGLE * this.geneCount && !step.shouldStop(); mutant++) {
      if (!step.evaluate()) break;
      const changeToBeat = contour.lengthChange;
      contour.beginEdit();
      contour.flip(step.random.below(this.geneCount));
      this.editor.repair(changeToBeat);
    }
    return contour.lengthChange < 0 ? this.childOf(individual) : null;
  }
}
