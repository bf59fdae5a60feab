// The library's entry point in Node. The readers, the writers and the cluster client load when they are first called.
export type { Progress, StopReason } from '@twintour/actors';
export type { JobPage, JobQuery, JobView } from '@twintour/cluster/client';
export { InputError, TwintourError } from '@twintour/core';
export type { ReadOptions } from '@twintour/formats';
export type { SolveProgress, WaitOptions } from './call-options.js';
export { type Cluster, type ClusterJob, type ConnectOptions, connect, type SubmitOptions } from './connect.js';
export type { DistanceOptions } from './distance.js';
export type { Points, Problem } from './input.js';
export { readProblem } from './read.js';
export { type RenderOptions, render } from './render.js';
export type { BestTour, SolveResult } from './result.js';
export { type SolveOptions, solve } from './solve.js';
