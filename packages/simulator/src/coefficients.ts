import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 6380, perByte: 0.806 },
  edges: {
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
  },
  triangles: {
    warmUp: 56600000,
    advance: { each: 7250 },
    assign: { each: 91100, perNode: 238 },
    change: { each: 1810, perNode: 10.6 },
    generate: { perEvaluatedNode: 407 },
    match: { each: 1200, perNode: 376, perEvaluatedNode: 2.28 },
    open: { each: 20000, perNode: 55.7 },
    report: { each: 710 },
    setUp: { each: 221000, perNode: 2200 },
  },
  paper: {
    warmUp: 115000000,
    advance: { each: 5950 },
    assign: { each: 147000, perNode: 217 },
    change: { each: 1610, perNode: 9.99 },
    generate: { each: 15100, perEvaluatedNode: 323 },
    match: { each: 14000, perNode: 104 },
    open: { each: 32100, perNode: 8.35 },
    report: { each: 557 },
    setUp: { each: 250000, perNode: 2630 },
  },
};
