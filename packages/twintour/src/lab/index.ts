// `twintour/lab`: the public API for scripted experiments on the simulator, and for reading traces.
export type { MateChoice, Migrant, MigrantArrival } from '@twintour/actors';
export { plotSweep } from '@twintour/lab/sweep';
export type { NetworkMessage, NetworkModel, TopologyFunction } from '@twintour/simulator';
export type { TraceEvent, TraceHeader } from '@twintour/tracing';
export { readTrace } from '@twintour/tracing/file';
export type { ExperimentSettings } from './experiment.js';
export { type SimulateOptions, type SimulateResult, simulate } from './simulate.js';
export { type SweepOptions, type SweepRun, sweep } from './sweep.js';
