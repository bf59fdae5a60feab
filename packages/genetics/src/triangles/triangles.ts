import { NONE } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { T } from './knobs.js';
import { populationFor } from './population.js';
import { refusalToSculpt, SculptingMethod } from './sculpting-method.js';
import { prepareTable, type SculptingTable } from './table.js';

/** The paper's chromosome at its best: an actor improves its own individual with patches from its mates. */
export const TRIANGLES: MethodDefinition<SculptingTable> = {
  refusal: refusalToSculpt,
  plan: (space, wishes) => ({
    actors: populationFor(space, wishes, T.per),
    mutationRate: wishes.mutationRate ?? T.rate,
    phases: [
      { name: 'matching', patience: T.patience, maxGenerations: null, maxProgress: T.maxProgress, adopts: false },
      { name: 'adopting', patience: 30, maxGenerations: null, maxProgress: 1, adopts: true },
    ],
    tuning: {},
  }),
  prepare: prepareTable,
  create: (space, table) => new TrianglesMethod(space, table, T.draws),
};

class TrianglesMethod extends SculptingMethod implements Method {
  readonly mating = 'own';

  cross(own: Individual, mate: Individual, step: Step): Individual | null {
    if (own.fingerprint === mate.fingerprint) return null;
    const { workshop } = this;
    const { contour, patches } = workshop;
    contour.load(wordsOf(own.chromosome));
    patches.setDonor(wordsOf(mate.chromosome));
    for (let child = 0; child < T.children * this.geneCount && !step.shouldStop(); child++) {
      const seed = patches.drawSeed(step.random);
      if (seed === NONE || !step.evaluate()) break;
      const before = contour.growth;
      const mark = workshop.begin();
      patches.graft(seed, T.maxPatch, step.random);
      workshop.repair(mark, before - 1, step.random);
    }
    return contour.growth < 0 ? this.childOf(own) : null;
  }

  mutate(individual: Individual, step: Step): Individual | null {
    if (individual.chromosome.length === 0) return null;
    const { workshop } = this;
    const { contour } = workshop;
    contour.load(wordsOf(individual.chromosome));
    for (let child = 0; child < T.mutants * this.geneCount && !step.shouldStop() && step.evaluate(); child++) {
      const before = contour.growth;
      const mark = workshop.begin();
      contour.flip(step.random.below(this.geneCount));
      workshop.repair(mark, before - 1, step.random);
    }
    return contour.growth < 0 ? this.childOf(individual) : null;
  }
}
