// The simulator's cost coefficients for the triangle methods, from `npm run bench -- calibration`.
import type { CostCoefficients } from '../cost-coefficients.js';

export const TRIANGLES_COSTS: CostCoefficients = {
  warmUp: 56600000,
  advance: { each: 7250 },
  assign: { each: 91100, perNode: 238 },
  change: { each: 1810, perNode: 10.6 },
  generate: { perEvaluatedNode: 407 },
  match: { each: 1200, perNode: 376, perEvaluatedNode: 2.28 },
  open: { each: 20000, perNode: 55.7 },
  report: { each: 710 },
  setUp: { each: 221000, perNode: 2200 },
};

export const PAPER_COSTS: CostCoefficients = {
  warmUp: 115000000,
  advance: { each: 5950 },
  assign: { each: 147000, perNode: 217 },
  change: { each: 1610, perNode: 9.99 },
  generate: { each: 15100, perEvaluatedNode: 323 },
  match: { each: 14000, perNode: 104 },
  open: { each: 32100, perNode: 8.35 },
  report: { each: 557 },
  setUp: { each: 250000, perNode: 2630 },
};
