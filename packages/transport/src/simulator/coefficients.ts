import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 5900, perByte: 0.385 },
  edges: {
    warmUp: 60800000,
    advance: { each: 2530 },
    assign: { each: 341000, perNode: 112 },
    change: { each: 2540, perNode: 1.06 },
    generate: { perEvaluatedNode: 76.4, perWork: 0.947 },
    match: { each: 4060, perWork: 0.682 },
    open: { each: 26600, perNode: 0.521 },
    report: { each: 706, perNode: 0.00647 },
    search: { perEvaluatedNode: 7.71, perWork: 1.93 },
    setUp: { each: 54800, perNode: 2570 },
  },
  triangles: {
    warmUp: 52500000,
    advance: { each: 6340 },
    assign: { each: 72400, perNode: 152 },
    change: { each: 2810, perNode: 5.29 },
    generate: { each: 2460, perEvaluatedNode: 334 },
    match: { each: 4540, perNode: 247, perEvaluatedNode: 1.8 },
    open: { each: 17000, perNode: 28.2 },
    report: { each: 1010 },
    setUp: { each: 202000, perNode: 1650 },
  },
  paper: {
    warmUp: 51500000,
    advance: { each: 5930 },
    assign: { each: 139000, perNode: 96.6 },
    change: { each: 1470, perNode: 6.89 },
    generate: { each: 695, perEvaluatedNode: 310 },
    match: { each: 11100, perNode: 72.2 },
    open: { each: 23400, perNode: 8.82 },
    report: { each: 756 },
    setUp: { each: 347000, perNode: 1920 },
  },
};
