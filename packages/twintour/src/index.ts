export type { Progress, SolveResult, StopReason } from '@twintour/actors';
export type { JobPage, JobQuery, JobView } from '@twintour/cluster/client';
export { type Problem, type ReadOptions, readProblem } from '@twintour/formats';
export { InputError, TwintourError } from '@twintour/geometry';
export {
  type Cluster,
  type ClusterJob,
  type ConnectOptions,
  connect,
  type SubmitOptions,
  type WaitOptions,
} from './connect.js';
export type { Points } from './request.js';
export { type SolveOptions, solve } from './solve.js';
