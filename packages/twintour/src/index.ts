export type { Progress, SolveResult, StopReason } from '@twintour/actors';
export { type Problem, type ReadOptions, readProblem } from '@twintour/formats';
export { InputError, TwintourError } from '@twintour/geometry';
export type { Points } from './request.js';
export { type SolveOptions, solve } from './solve.js';
