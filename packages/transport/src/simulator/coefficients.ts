import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 8020, perByte: 0.993 },
  edges: {
    warmUp: 422000000,
    advance: { each: 30300 },
    assign: { each: 311000, perNode: 10.6 },
    change: { each: 4330, perNode: 3.11 },
    generate: { each: 174000, perWork: 1.44 },
    match: { each: 18700, perWork: 2.2 },
    open: { each: 204000 },
    report: { each: 1100, perNode: 0.0961 },
    search: { perNode: 37.4, perWork: 6.42 },
    setUp: { each: 2860000, perNode: 6710 },
  },
  triangles: {
    warmUp: 58500000,
    advance: { each: 19600 },
    assign: { each: 80600, perNode: 166 },
    change: { each: 4110, perNode: 10.2 },
    generate: { each: 70500, perEvaluatedNode: 284 },
    match: { each: 9900, perNode: 709 },
    open: { each: 33100, perNode: 284 },
    report: { each: 1390, perNode: 0.236 },
    setUp: { each: 1120000, perNode: 1670 },
  },
  paper: {
    warmUp: 133000000,
    advance: { each: 15800 },
    assign: { each: 117000, perNode: 174 },
    change: { each: 2510, perNode: 8.84 },
    generate: { each: 40500, perEvaluatedNode: 283 },
    match: { each: 17400, perNode: 104 },
    open: { each: 75100, perNode: 2.79 },
    report: { each: 1350, perNode: 0.497 },
    setUp: { each: 891000, perNode: 1890 },
  },
};
