// The actors and their messages, with a job's options, set-up and result. Nothing here does input or output.

export type { Checkpoint } from './coordinator/checkpoint.js';
export * from './coordinator/coordinator.js';
export { type HostCapacity, placeActors, shortfall } from './coordinator/placement.js';
export * from './host/host.js';
export * from './inline.js';
export { checkPassable } from './job/cut-off.js';
export * from './job/job.js';
export * from './job/memory.js';
export * from './job/option-rules.js';
export * from './job/options.js';
export * from './job/result.js';
export * from './job/setup.js';
export * from './protocol/messages.js';
export type { MateChoice, MatingRules, Migrant, MigrantArrival } from './solver/mating-rules.js';
export { type Link, TOPOLOGY_NAMES, type Topology } from './solver/topologies.js';
export type { MeasuredRoute } from './stages/best-route.js';
export type { RegionStatus } from './stages/region-status.js';
export type { Task, TaskContext, TaskKind, WorkCounts } from './tasks/task.js';
export { TASK_KINDS } from './tasks/task-kinds.js';
