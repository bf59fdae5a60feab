import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 11200, perByte: 0.457 },
  edges: {
    warmUp: 227000000,
    advance: { each: 6890 },
    assign: { each: 94100, perNode: 17.2 },
    change: { each: 2600, perNode: 1.51 },
    generate: { perWork: 0.781 },
    match: { each: 5590, perWork: 1.43 },
    open: { each: 62400, perNode: 2.36 },
    report: { each: 664, perNode: 0.0233 },
    search: { perNode: 140, perWork: 3.55 },
    setUp: { each: 69300, perNode: 2650 },
  },
  triangles: {
    warmUp: 64500000,
    advance: { each: 5780, perNode: 5.68 },
    assign: { each: 72100, perNode: 169 },
    change: { each: 2000, perNode: 7.06 },
    generate: { each: 2190, perEvaluatedNode: 333 },
    match: { each: 9520, perNode: 232, perEvaluatedNode: 2.05 },
    open: { each: 11300, perNode: 44.9 },
    report: { each: 778, perNode: 0.106 },
    setUp: { each: 134000, perNode: 3780 },
  },
  paper: {
    warmUp: 58000000,
    advance: { each: 6340 },
    assign: { each: 55100, perNode: 422 },
    change: { each: 1390, perNode: 7.43 },
    generate: { perEvaluatedNode: 337 },
    match: { each: 10200, perNode: 80.7 },
    open: { each: 20400, perNode: 8.86 },
    report: { each: 691 },
    setUp: { each: 272000, perNode: 2460 },
  },
};
