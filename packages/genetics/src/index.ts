// The genetic algorithms: the interface of a method, the methods themselves, and the matching step that uses them.
export * from './cost-coefficients.js';
export { improveTour } from './edges/improve-tour.js';
export { planRegion, RegionGa } from './edges/region-ga.js';
export * from './individual.js';
export * from './match.js';
export * from './method.js';
export * from './methods.js';
