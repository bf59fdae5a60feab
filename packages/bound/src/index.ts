// The Held-Karp lower bound on the length of any route.
export * from './lower-bound.js';
