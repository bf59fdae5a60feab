import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 9190, perByte: 0.921 },
  edges: {
    warmUp: 358000000,
    advance: { each: 19600 },
    assign: { each: 98300, perNode: 54.6 },
    change: { each: 6010, perNode: 1.92 },
    generate: { each: 276000, perWork: 1.23 },
    match: { each: 36300, perEvaluatedNode: 0.684, perWork: 1.3 },
    open: { each: 156000, perNode: 0.19 },
    report: { each: 916, perNode: 0.178 },
    setUp: { perNode: 6300 },
  },
  triangles: {
    warmUp: 30300000,
    advance: { each: 6560, perNode: 32.3 },
    assign: { each: 238000, perNode: 125 },
    change: { each: 3830, perNode: 7.58 },
    generate: { perEvaluatedNode: 522 },
    match: { each: 67900, perNode: 90.7, perEvaluatedNode: 3.47 },
    open: { each: 87000 },
    report: { each: 1720 },
    setUp: { each: 688000, perNode: 1460 },
  },
  paper: {
    warmUp: 171000000,
    advance: { each: 8030 },
    assign: { each: 112000, perNode: 1350 },
    change: { each: 1750, perNode: 7.91 },
    generate: { perEvaluatedNode: 481 },
    match: { each: 12100, perEvaluatedNode: 65 },
    open: { each: 40500, perNode: 4.9 },
    report: { each: 532, perNode: 3.66 },
    setUp: { each: 317000, perNode: 6640 },
  },
};
