// The discrete-event simulator, which runs a job on a simulated cluster with a virtual clock.
export { CONDITION_NAMES, type Conditions, conditionsOf } from './conditions.js';
export { activityOfStep, taskBytesOf, termsOf } from './cost-model.js';
export { type Simulation, type SimulationOptions, type SimulationStats, simulate } from './simulate.js';
export * from './user-functions.js';
