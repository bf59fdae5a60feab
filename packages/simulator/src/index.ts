export { CALM, type Conditions, conditionsOf } from './conditions.js';
export { activityOfStep, termsOf } from './cost-model.js';
export { type Simulated, type SimulateOptions, simulate } from './simulate.js';
