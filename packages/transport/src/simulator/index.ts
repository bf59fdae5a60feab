export { CALM, type Conditions, conditionsOf } from './conditions.js';
export { type Simulated, type SimulateOptions, simulate } from './simulate.js';
