// Validates the settings that `simulate` and `sweep` share, and splits them into a job, conditions and functions.
import { JOB_OPTION_NAMES, type JobOptions, parseOptions, type Topology } from '@twintour/actors';
import { InputError, Random } from '@twintour/core';
import {
  CONDITION_NAMES,
  type Conditions,
  checkedFunctions,
  conditionsOf,
  linksOf,
  type TopologyFunction,
  USER_FUNCTION_NAMES,
  type UserFunctions,
} from '@twintour/simulator';

/** All that determines a simulated run, apart from the problem. */
export interface ExperimentSettings extends Omit<JobOptions, 'topology'>, Partial<Conditions>, UserFunctions {
  /** Which actors may mate: a name, pairs of actors numbered from 0, or a function. A function needs `actors`. */
  readonly topology?: Topology | TopologyFunction;
}

export interface Experiment {
  readonly conditions: Conditions;
  readonly functions: UserFunctions;
  /** The job's options for one seed, with a topology function evaluated. */
  optionsFor(seed: number): JobOptions;
}

export const SETTING_NAMES: readonly string[] = [...JOB_OPTION_NAMES, ...CONDITION_NAMES, ...USER_FUNCTION_NAMES];

/** Distinguishes a topology function's random stream from those of the actors, the matchmaker and the network. */
const TOPOLOGY_STREAM = -4;

export function experimentOf(settings: ExperimentSettings): Experiment {
  const { topology, actors } = settings;
  const jobOptions = Object.fromEntries(JOB_OPTION_NAMES.map((name) => [name, settings[name]]));
  const options = parseOptions({ ...jobOptions, topology: typeof topology === 'function' ? undefined : topology });
  if (typeof topology === 'function' && options.actors === undefined) {
    throw new InputError('A topology function needs the number of actors. Add the option actors.', 'BAD_OPTION');
  }
  return {
    conditions: conditionsOf(settings),
    functions: checkedFunctions(settings),
    optionsFor(seed) {
      if (typeof topology !== 'function') return { ...options, seed };
      const random = new Random(seed, TOPOLOGY_STREAM);
      return { ...options, seed, topology: linksOf(topology, actors as number, () => random.fraction()) };
    },
  };
}
