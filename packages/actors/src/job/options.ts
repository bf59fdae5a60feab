// The table of a job's options. One entry gives an option its validation, its flag and help, its type and doc comment
// in the library, its field in `Settings`, and its entry in the OpenAPI document.
import { InputError, LIMITS } from '@twintour/core';
import { EFFORTS, METHOD_NAMES } from '@twintour/genetics';
import * as v from 'valibot';
import { TOPOLOGY_NAMES, type Topology } from '../solver/topologies.js';
import {
  BOOLEAN,
  between,
  checkOption,
  type OptionRule,
  oneOf,
  positive,
  quoted,
  wholeNumber,
} from './option-rules.js';

export const PACES = ['lockstep', 'free'] as const;
export type Pace = (typeof PACES)[number];

/** The headings under which `--help` lists the options, in order. */
export const OPTION_GROUPS = ['Route', 'Search', 'Stopping'] as const;

interface OptionText {
  readonly group: (typeof OPTION_GROUPS)[number];
  /** What `--help` calls the flag's value. A boolean option has none. */
  readonly placeholder?: string;
  /** A phrase in lower case. Another option's name goes in backticks, and `--help` shows it as a flag. */
  readonly description: string;
  /** Replaces the description in `--help`, where the flag takes another kind of value than the option does. */
  readonly flagDescription?: string;
}

export interface JobOption<Value = unknown, Default = unknown> extends OptionRule<Value>, OptionText {
  /** The value in `Settings` when the option is not given. */
  readonly default: Default;
}

function option<Value>(
  rule: OptionRule<Value>,
  text: OptionText & { default: NoInfer<Value> },
): JobOption<Value, Value>;
function option<Value>(rule: OptionRule<Value>, text: OptionText): JobOption<Value, null>;
function option(rule: OptionRule, text: OptionText): JobOption {
  return { default: null, ...rule, ...text };
}

const CITY_ID: OptionRule<string | number> = {
  expected: "a city's id",
  schema: v.union([v.string(), v.pipe(v.number(), v.finite())]),
};
const CITY_IDS: OptionRule<readonly (string | number)[]> = {
  expected: 'a list of ids',
  schema: v.array(CITY_ID.schema),
};
const FRACTION: OptionRule<number> = {
  expected: 'a fraction from 0 up, such as 0.01 for 1%',
  schema: v.pipe(v.number(), v.finite(), v.minValue(0)),
};
const LINK = v.pipe(v.array(wholeNumber(0, LIMITS.actors - 1).schema), v.length(2));
const TOPOLOGY: OptionRule<Topology> = {
  expected: `one of ${TOPOLOGY_NAMES.join(', ')}, or a list of pairs of actors numbered from 0 to ${LIMITS.actors - 1}`,
  schema: v.union([v.picklist(TOPOLOGY_NAMES), v.array(LINK)]) as v.GenericSchema as v.GenericSchema<Topology>,
};

export const JOB_OPTIONS = {
  method: option(oneOf(METHOD_NAMES), {
    group: 'Search',
    placeholder: 'METHOD',
    description: 'the genetic algorithm to use',
    default: 'edges',
  }),
  effort: option(oneOf(EFFORTS), {
    group: 'Search',
    placeholder: 'EFFORT',
    description: 'how much time to spend on a shorter tour',
    default: 'normal',
  }),
  actors: option(wholeNumber(1, LIMITS.actors), {
    group: 'Search',
    placeholder: 'K',
    description: 'the population size; by default it follows from the problem and the effort',
  }),
  seed: option(wholeNumber(0), {
    group: 'Search',
    placeholder: 'S',
    description: 'the same seed repeats a run that has no time limit; by default one is chosen and reported',
  }),
  mutationRate: option(between('a probability', 0, 1), {
    group: 'Search',
    placeholder: 'P',
    description: 'the probability that an actor mutates in a generation',
  }),
  timeLimit: option(positive('a number of seconds'), {
    group: 'Stopping',
    placeholder: 'SECONDS',
    description: "stop this many seconds after the job's start; without it the run ends by itself",
    flagDescription: 'end within this time, including reading the input; without it the run ends by itself',
  }),
  maxGenerations: option(wholeNumber(0), {
    group: 'Stopping',
    placeholder: 'G',
    description: 'stop after this many generations',
  }),
  maxEvaluations: option(wholeNumber(1), {
    group: 'Stopping',
    placeholder: 'E',
    description: 'evaluate at most this many tours',
  }),
  optimum: option(positive('a length'), {
    group: 'Stopping',
    placeholder: 'LENGTH',
    description: 'the best known length; the result reports its excess over it',
  }),
  epsilon: option(FRACTION, {
    group: 'Stopping',
    placeholder: 'E',
    description: 'stop within this fraction (0.01 is 1%) of `optimum`, or else of the lower bound',
  }),
  bound: option(BOOLEAN, {
    group: 'Stopping',
    description: 'compute a lower bound, and report how far above optimal the tour can be at most',
    default: false,
  }),
  prove: option(BOOLEAN, {
    group: 'Stopping',
    description: 'go on until the tour is proven optimal, or proven within `epsilon`, or `timeLimit` passes',
    default: false,
  }),
  certificate: option(BOOLEAN, {
    group: 'Stopping',
    placeholder: 'FILE',
    description: 'keep the proof of an optimal tour, so that anyone can check it; implies `prove`',
    flagDescription: 'write the proof of an optimal tour, for twintour check; implies `prove`',
    default: false,
  }),
  open: option(BOOLEAN, {
    group: 'Route',
    description: 'find a path that does not return to its start',
    default: false,
  }),
  start: option(CITY_ID, {
    group: 'Route',
    placeholder: 'ID',
    description: 'the first city, by its id, or by its number from 1 if there are no ids',
  }),
  end: option(CITY_ID, {
    group: 'Route',
    placeholder: 'ID',
    description: 'the last city; implies `open`, unless it equals `start`',
  }),
  initialTour: option(CITY_IDS, {
    group: 'Route',
    placeholder: 'FILE',
    description: 'a tour to improve, as ids in visiting order; the result is never longer',
    flagDescription: 'a tour to improve; the result is never longer',
  }),
  topology: option(TOPOLOGY, {
    group: 'Search',
    placeholder: 'NAME|FILE',
    description: 'which actors may mate: a name, or pairs of actors numbered from 0',
    flagDescription: `which actors may mate: ${TOPOLOGY_NAMES.join(', ')}, or a file of pairs`,
    default: 'random',
  }),
  pace: option(oneOf(PACES), {
    group: 'Search',
    placeholder: 'PACE',
    description: 'whether actors wait for each other after each generation',
    default: 'lockstep',
  }),
};

type Table = typeof JOB_OPTIONS;
type ValueOf<Name extends keyof Table> = Table[Name] extends OptionRule<infer Value> ? Value : never;

/** The options that decide what a job does, wherever it runs. The build writes this out as a plain interface. */
export type JobOptions = { readonly [Name in keyof Table]?: ValueOf<Name> };

/** Every option, with its default or null in place of one that was not given. */
export type ResolvedOptions = { readonly [Name in keyof Table]: ValueOf<Name> | Table[Name]['default'] };

export const JOB_OPTION_NAMES = Object.keys(JOB_OPTIONS) as (keyof JobOptions)[];

/** Validates options from any source. An option that is undefined or null counts as not given. */
export function parseOptions(options: unknown): JobOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError('The options must be an object.', 'BAD_OPTION');
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of given) {
    if (!Object.hasOwn(JOB_OPTIONS, name)) {
      const known = JOB_OPTION_NAMES.join(', ');
      throw new InputError(`There is no option ${quoted(name)}. A job's options are ${known}.`, 'BAD_OPTION');
    }
    checkOption(name, value, JOB_OPTIONS[name as keyof Table]);
  }
  return Object.fromEntries(given);
}

export function withDefaults(options: JobOptions): ResolvedOptions {
  const entries = JOB_OPTION_NAMES.map((name) => [name, options[name] ?? JOB_OPTIONS[name].default]);
  return Object.fromEntries(entries);
}

/** An option's description, followed by its default where that is worth saying. */
export function describeOption({ description, default: value }: Pick<JobOption, 'description' | 'default'>): string {
  return value === null || value === false ? description : `${description}; ${value} by default`;
}
