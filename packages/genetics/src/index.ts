export * from './bound/lower-bound.js';
export * from './individual.js';
export * from './match.js';
export * from './method.js';
export * from './methods.js';
