// Improves one tour by chained Lin-Kernighan on the calling thread, for a caller that needs no job and no population.
import { Random } from '@twintour/core';
import type { Instance } from '@twintour/geometry';
import type { Phase, Step } from '../method.js';
import { EDGES } from './edges.js';

/** Up to this many nodes, the thorough effort takes well under a second. */
const MAX_THOROUGH_NODES = 200;

/** The instance must not be trivial. The same arguments give the same tour. */
export function improveTour(instance: Instance, nodes: Int32Array): Int32Array {
  const table = EDGES.prepare(instance, nodes, () => false);
  if (!table) return nodes;
  const effort = instance.size <= MAX_THOROUGH_NODES ? 'thorough' : 'normal';
  const plan = EDGES.plan(instance, {
    effort,
    actors: 1,
    mutationRate: null,
    maxEvaluations: null,
    threadSeconds: null,
    threads: 1,
  });
  const method = EDGES.create(instance, table, plan);
  const shared = {
    actor: 0,
    progress: 0,
    stride: 0,
    geneCounts: new Uint16Array(method.geneCount),
    random: new Random(1),
  };
  let generation = 0;
  const nextStep = (phase: Phase): Step => ({
    ...shared,
    generation: generation++,
    phase,
    evaluate: () => true,
    shouldStop: () => false,
  });

  let best = method.generate(nextStep(plan.phases[0]));
  for (const phase of plan.phases) {
    for (let turn = 0; turn < (phase.maxGenerations ?? 0); turn++) {
      const mutant = method.mutate(best, nextStep(phase));
      if (mutant && mutant.length <= best.length) best = mutant;
    }
  }
  return method.tourOf(best.chromosome).slice();
}
