import { candidatesOf } from '@twintour/geometry';
import type { MethodDefinition } from '../method.js';
import { EDGES_COSTS } from './cost-coefficients.js';
import { EaxGa } from './eax-ga.js';
import type { EdgeTable } from './edge-method.js';
import { PartitionedIls } from './partitioned-ils.js';
import { planEdges } from './plan.js';

export const EDGES: MethodDefinition<EdgeTable> = {
  unsupportedReason: () => null,
  plan: planEdges,
  solvesByRegions: true,
  costs: EDGES_COSTS,
  uncountedWork: 'local-search',
  prepare(instance, given, shouldStop) {
    const candidates = candidatesOf(instance, shouldStop);
    return candidates && { candidates, given };
  },
  create: (instance, table, plan) => new ('stretch' in plan.tuning ? PartitionedIls : EaxGa)(instance, table, plan),
};
