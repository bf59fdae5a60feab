// What every other package needs: errors, limits and seeded random numbers.
export * from './clock.js';
export * from './errors.js';
export * from './limits.js';
export * from './random.js';
