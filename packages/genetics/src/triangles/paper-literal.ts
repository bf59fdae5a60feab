// The `paper-literal` method: the most literal reading of the paper, with one-point crossover and random repair.
// It calculates no length apart from its evaluations, so its count compares directly with the paper's.
import { type Instance, triangleOf } from '@twintour/geometry';
import { type Individual, wordsOf } from '../individual.js';
import type { Method, MethodDefinition, Step } from '../method.js';
import { PAPER } from './paper.js';
import { SculptingMethod } from './sculpting-method.js';
import type { SculptingTable } from './sculpting-table.js';

/** It has the plan of `paper`, so that the two differ only in their operators. */
export const PAPER_LITERAL: MethodDefinition<SculptingTable> = {
  ...PAPER,
  create: (instance, table) => new LiteralMethod(instance, table),
};

/** With every side at the same cost, getting out of a dead end cannot favour a shorter tour. */
const EQUAL_COSTS = { between: () => 1 };

class LiteralMethod extends SculptingMethod implements Method {
  readonly mating = 'received';
  private readonly wanted: Uint8Array;

  constructor(instance: Instance, table: SculptingTable) {
    super(instance, table, EQUAL_COSTS);
    this.wanted = new Uint8Array(this.geneCount);
  }

  /** Takes the first parent's ids up to a random position, and the second parent's from there on. */
  cross(first: Individual, second: Individual, step: Step): Individual | null {
    if (!step.evaluate()) return null;
    const ids = wordsOf(first.chromosome).slice();
    const cut = step.random.below(ids.length + 1);
    ids.set(wordsOf(second.chromosome).subarray(cut), cut);
    return this.repaired(ids, step);
  }

  /** Replaces one random removed triangle by a random kept one. */
  mutate(individual: Individual, step: Step): Individual | null {
    const ids = wordsOf(individual.chromosome).slice();
    if (ids.length === 0 || !step.evaluate()) return null;
    let kept = step.random.below(this.geneCount);
    while (ids.includes(kept)) kept = step.random.below(this.geneCount);
    ids[step.random.below(ids.length)] = kept;
    return this.repaired(ids, step);
  }

  /** Sculpts again from the hull. It removes a listed triangle whenever one is legal, and otherwise a random one. */
  private repaired(ids: Int32Array, step: Step): Individual | null {
    if (ids.length === 0) return this.measured(ids);
    const { editor, wanted } = this;
    wanted.fill(0);
    for (const id of ids) wanted[id] = 1;
    const isUnlisted = (side: number): boolean => wanted[triangleOf(side)] === 0;
    const stranded = editor.sculpt(isUnlisted, this.table.known, step.random, () => step.shouldStop());
    return stranded.length === 0 ? this.measured(editor.contour.removedIds()) : null;
  }
}
