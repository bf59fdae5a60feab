// The `paper` method: the paper's mating and mutation, with patch crossover and cheapest repair where it is silent.
// An actor makes one child of the two individuals that it receives, and a mutation replaces one id.
import { NONE } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { PAPER_COSTS } from './cost-coefficients.js';
import { populationSizeFor } from './population-size.js';
import { SCULPTING, SculptingMethod } from './sculpting-method.js';
import type { SculptingTable } from './sculpting-table.js';

export const PAPER: MethodDefinition<SculptingTable> = {
  ...SCULPTING,
  plan: (instance, options) => ({
    actors: populationSizeFor(instance, options, 1.5 * instance.size),
    mutationRate: options.mutationRate ?? 0.3,
    phases: [{ name: 'matching', stagnationLimit: 200, maxGenerations: null, maxProgress: 1, allowsTakeover: false }],
    tuning: {},
  }),
  costs: PAPER_COSTS,
  create: (instance, table) => new PaperMethod(instance, table),
};

class PaperMethod extends SculptingMethod implements Method {
  readonly mating = 'received';

  cross(first: Individual, second: Individual, step: Step): Individual | null {
    if (!step.evaluate()) return null;
    const { editor } = this;
    editor.contour.load(wordsOf(first.chromosome));
    editor.crossover.setDonor(wordsOf(second.chromosome));
    const seed = editor.crossover.drawSeed(step.random);
    if (seed === NONE) return first;
    editor.crossover.copyPatch(seed, step.random);
    return editor.repair(Infinity) ? this.childOf(first) : null;
  }

  /** Replaces one random removed triangle by a random kept one. */
  mutate(individual: Individual, step: Step): Individual | null {
    const ids = wordsOf(individual.chromosome);
    if (ids.length === 0 || !step.evaluate()) return null;
    const { editor } = this;
    editor.contour.load(ids);
    let kept = step.random.below(this.geneCount);
    while (editor.contour.removed[kept]) kept = step.random.below(this.geneCount);
    editor.contour.beginEdit();
    editor.contour.flip(step.random.pick(ids));
    editor.contour.flip(kept);
    return editor.repair(Infinity) ? this.childOf(individual) : null;
  }
}
