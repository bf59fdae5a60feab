// The simulator's cost coefficients for the `edges` method, from `npm run bench -- calibration`.
import type { CostCoefficients } from '../cost-coefficients.js';

export const EDGES_COSTS: CostCoefficients = {
  warmUp: 94400000,
  advance: { each: 5040 },
  assign: { each: 236000, perNode: 33.8 },
  change: { each: 3250, perNode: 2.11 },
  generate: { perWork: 1.4 },
  match: { each: 6160, perWork: 0.992 },
  open: { each: 84500, perNode: 0.487 },
  report: { each: 691 },
  search: { perEvaluatedNode: 7.94, perWork: 2.59 },
  setUp: { each: 39600, perNode: 3930 },
};
