// The task that takes one subproblem of a proof a step further.
import type { Cities, Ends } from '@twintour/geometry';
import type { SubproblemInput, SubproblemOutput } from '@twintour/proof';
import type { Prover } from '@twintour/proof/prover';
import type { TaskKind } from '../tasks/task.js';

export interface ProofShared {
  readonly cities: Cities;
  readonly ends: Ends;
}

let createProver: ((shared: ProofShared) => Prover) | null = null;
/** One for each job on this thread, so that its tasks share a pool of cuts. */
const provers = new WeakMap<ProofShared, Prover>();

async function loadProver(): Promise<void> {
  const { loadHighs, Prover } = await import('@twintour/proof/prover');
  const highs = await loadHighs();
  createProver = ({ cities, ends }) => new Prover(highs, cities, ends);
}

export const PROOF_TASK: TaskKind<SubproblemInput, SubproblemOutput> = {
  load: () => (createProver ? null : loadProver()),
  run(input, context) {
    const shared = context.shared as ProofShared;
    const prover = provers.get(shared) ?? createProver?.(shared);
    if (!prover) throw new Error('The prover must be loaded before its first task.');
    provers.set(shared, prover);
    return prover.solve(input);
  },
};
