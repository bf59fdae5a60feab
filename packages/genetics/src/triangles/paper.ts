import { NONE } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { PAPER_COSTS } from './cost-coefficients.js';
import { populationFor } from './population.js';
import { refusalToSculpt, SculptingMethod } from './sculpting-method.js';
import { prepareTable, type SculptingTable } from './table.js';

/** The method as the paper gives it: random sculpting, one child of the two received individuals, one id replaced. */
export const PAPER: MethodDefinition<SculptingTable> = {
  unsupportedReason: refusalToSculpt,
  plan: (instance, options) => ({
    actors: populationFor(instance, options, 1.5 * instance.size),
    mutationRate: options.mutationRate ?? 0.3,
    phases: [{ name: 'matching', stagnationLimit: 200, maxGenerations: null, maxProgress: 1, allowsTakeover: false }],
    tuning: {},
  }),
  prepare: prepareTable,
  costs: PAPER_COSTS,
  create: (instance, table) => new PaperMethod(instance, table),
};

class PaperMethod extends SculptingMethod implements Method {
  readonly mating = 'received';

  cross(first: Individual, second: Individual, step: Step): Individual | null {
    if (!step.evaluate()) return null;
    const { workshop } = this;
    workshop.contour.load(wordsOf(first.chromosome));
    workshop.patches.setDonor(wordsOf(second.chromosome));
    const seed = workshop.patches.drawSeed(step.random);
    if (seed === NONE) return first;
    workshop.patches.graft(seed, step.random);
    return workshop.repair(Infinity) ? this.childOf(first) : null;
  }

  /** Replaces one random removed triangle by a random kept one. */
  mutate(individual: Individual, step: Step): Individual | null {
    const ids = wordsOf(individual.chromosome);
    if (ids.length === 0 || !step.evaluate()) return null;
    const { workshop } = this;
    workshop.contour.load(ids);
    let kept = step.random.below(this.geneCount);
    while (workshop.contour.removed[kept]) kept = step.random.below(this.geneCount);
    workshop.contour.beginEdit();
    workshop.contour.flip(step.random.pick(ids));
    workshop.contour.flip(kept);
    return workshop.repair(Infinity) ? this.childOf(individual) : null;
  }
}
