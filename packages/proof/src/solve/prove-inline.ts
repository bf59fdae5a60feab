// Runs a whole proof on the calling thread, for tests and scripts. A job runs it as tasks instead.
import { loadHighs } from '../lp/highs.js';
import type { ProofTree } from '../tree/proof-tree.js';
import { Prover } from './prover.js';

/** `shouldStop` is asked after each task. */
export async function proveInline(tree: ProofTree, shouldStop: () => boolean = () => false): Promise<void> {
  const prover = new Prover(await loadHighs(), tree.model.cities, tree.model.ends);
  for (let next = tree.take(); next; next = shouldStop() ? null : tree.take()) {
    const steps = prover.solve(next.input);
    let step = steps.next();
    while (!step.done) step = steps.next();
    tree.accept(next.task, step.value);
  }
}
