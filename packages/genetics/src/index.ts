export * from './cost-coefficients.js';
export { EDGES } from './edges/edges.js';
export { improveTour } from './edges/improve-tour.js';
export { planRegion } from './edges/region-plan.js';
export * from './individual.js';
export * from './match.js';
export * from './method.js';
export * from './methods.js';
