import { candidatesOf } from '@twintour/geometry';
import type { MethodDefinition } from '../method.js';
import { Crew } from './crew.js';
import { Crowd } from './crowd.js';
import type { EdgeTable } from './edge-method.js';
import { planEdges } from './plan.js';

export const EDGES: MethodDefinition<EdgeTable> = {
  refusal: () => null,
  plan: planEdges,
  prepare(space, given, shouldStop) {
    const candidates = candidatesOf(space, shouldStop);
    return candidates && { candidates, given };
  },
  create: (space, table, plan) => new ('stretch' in plan.tuning ? Crew : Crowd)(space, table, plan),
};
