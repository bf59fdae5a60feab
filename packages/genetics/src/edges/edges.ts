// The definition of `edges`, the default method, whose chromosome is the tour's edges.
import { candidatesOf, relaxedTourOf } from '@twintour/geometry';
import type { MethodDefinition } from '../method.js';
import { EDGES_COSTS } from './cost-coefficients.js';
import { EaxGa } from './eax-ga.js';
import type { EdgeTable } from './edge-method.js';
import { PartitionedIls } from './partitioned-ils.js';
import { type EdgeTuning, planEdges } from './plan.js';

export const EDGES: MethodDefinition<EdgeTable, EdgeTuning> = {
  unsupportedReason: () => null,
  plan: planEdges,
  solvesByRegions: true,
  costs: EDGES_COSTS,
  uncountedWork: 'local-search',
  prepare(instance, given, shouldStop) {
    const candidates = candidatesOf(instance, shouldStop);
    return candidates && { candidates, given };
  },
  create(instance, table, { tuning, ...plan }) {
    if ('stretch' in tuning) return new PartitionedIls(instance, table, { ...plan, tuning });
    return new EaxGa(instance, table, { ...plan, tuning }, (step) =>
      relaxedTourOf(instance, table.candidates, () => step.shouldStop()),
    );
  },
};
