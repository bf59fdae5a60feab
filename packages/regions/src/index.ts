// Cuts a large tour into regions that can be solved independently, and merges their solutions.
export { borderDistances } from './borders.js';
export * from './effort.js';
export * from './outline.js';
export * from './region.js';
export * from './region-round.js';
export * from './round.js';
export * from './schedule.js';
export * from './spacing.js';
