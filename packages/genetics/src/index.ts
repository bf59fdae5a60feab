export * from './cost-coefficients.js';
export * from './individual.js';
export * from './match.js';
export * from './method.js';
export * from './methods.js';
