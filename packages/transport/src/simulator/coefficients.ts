import type { Coefficients } from './cost-model.js';

/** In nanoseconds. `npm run bench -- calibration` measures them afresh and prints this object. */
export const COEFFICIENTS: Coefficients = {
  message: { each: 15_000, perByte: 0.5 },
  edges: {
    setUp: { each: 20_000_000, perNode: 5000 },
    step: { each: 20_000, perNode: 30, perEvaluatedNode: 0, perWork: 10 },
    report: { each: 2000, perChangedNode: 5 },
    generation: { each: 20_000, perNode: 20 },
  },
  triangles: {
    setUp: { each: 20_000_000, perNode: 5000 },
    step: { each: 20_000, perNode: 30, perEvaluatedNode: 150, perWork: 0 },
    report: { each: 2000, perChangedNode: 5 },
    generation: { each: 20_000, perNode: 20 },
  },
  paper: {
    setUp: { each: 20_000_000, perNode: 5000 },
    step: { each: 20_000, perNode: 30, perEvaluatedNode: 150, perWork: 0 },
    report: { each: 2000, perChangedNode: 5 },
    generation: { each: 20_000, perNode: 20 },
  },
};
