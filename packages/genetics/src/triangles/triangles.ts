import { NONE } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { TRIANGLES_COSTS } from './cost-coefficients.js';
import { populationFor } from './population.js';
import { refusalToSculpt, SculptingMethod } from './sculpting-method.js';
import { prepareTable, type SculptingTable } from './table.js';

/**
 * How many children one crossing or mutation makes, for each triangle of the table. Each is one evaluation. They grow
 * in number with the table, so that reading and writing the chromosome adds a fixed amount to each.
 */
const PATCHES_PER_TRIANGLE = 0.02;
const MUTANTS_PER_TRIANGLE = 0.03;

/** The paper's chromosome at its best: an actor improves its own individual with patches from its mates. */
export const TRIANGLES: MethodDefinition<SculptingTable> = {
  unsupportedReason: refusalToSculpt,
  plan: (instance, options) => ({
    // About what an actor spends before the best tour stops improving, from 50 cities to 1,000.
    actors: populationFor(instance, options, 0.8 * instance.size ** 1.4),
    mutationRate: options.mutationRate ?? 1,
    phases: [
      { name: 'matching', stagnationLimit: 20, maxGenerations: null, maxProgress: 0.8, allowsTakeover: false },
      { name: 'adopting', stagnationLimit: 30, maxGenerations: null, maxProgress: 1, allowsTakeover: true },
    ],
    tuning: {},
  }),
  prepare: prepareTable,
  costs: TRIANGLES_COSTS,
  create: (instance, table) => new TrianglesMethod(instance, table),
};

class TrianglesMethod extends SculptingMethod implements Method {
  readonly mating = 'own';

  cross(own: Individual, mate: Individual, step: Step): Individual | null {
    if (own.fingerprint === mate.fingerprint) return null;
    const { contour, patches } = this.workshop;
    contour.load(wordsOf(own.chromosome));
    patches.setDonor(wordsOf(mate.chromosome));
    for (let child = 0; child < PATCHES_PER_TRIANGLE * this.geneCount && !step.shouldStop(); child++) {
      const seed = patches.drawSeed(step.random);
      if (seed === NONE || !step.evaluate()) break;
      const growthToBeat = contour.growth;
      patches.graft(seed, step.random);
      this.workshop.repair(growthToBeat);
    }
    return contour.growth < 0 ? this.childOf(own) : null;
  }

  /** A mutant has one random triangle flipped. The repair chooses the id that makes up for it. */
  mutate(individual: Individual, step: Step): Individual | null {
    if (individual.chromosome.length === 0) return null;
    const { contour } = this.workshop;
    contour.load(wordsOf(individual.chromosome));
    for (let mutant = 0; mutant < MUTANTS_PER_TRIANGLE * this.geneCount && !step.shouldStop(); mutant++) {
      if (!step.evaluate()) break;
      const growthToBeat = contour.growth;
      contour.beginEdit();
      contour.flip(step.random.below(this.geneCount));
      this.workshop.repair(growthToBeat);
    }
    return contour.growth < 0 ? this.childOf(individual) : null;
  }
}
