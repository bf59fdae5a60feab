import { InputError, LIMITS } from '@twintour/core';
import { EFFORTS, type Effort, METHOD_NAMES, type MethodName } from '@twintour/genetics';
import { TOPOLOGY_NAMES, type Topology } from '../solver/topologies.js';

export const PACES = ['lockstep', 'free'] as const;
export type Pace = (typeof PACES)[number];

/** The options that decide what a job does, wherever it runs. */
export interface JobOptions {
  /** How tours are encoded and bred. The default is `edges`. */
  readonly method?: MethodName;
  /** Trades time for a shorter tour. The default is `normal`. */
  readonly effort?: Effort;
  /** The size of the population. By default it follows from the problem and the effort. */
  readonly actors?: number;
  /** Without a time limit, one seed gives one tour. By default a seed is chosen and reported. */
  readonly seed?: number;
  /** The chance that an actor mutates in a generation. */
  readonly mutationRate?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly maxGenerations?: number;
  readonly maxEvaluations?: number;
  /** The known optimum, over which the result reports its excess. */
  readonly optimum?: number;
  /** Stop within this fraction of `optimum`, or else of the lower bound. */
  readonly epsilon?: number;
  /** Compute a lower bound. */
  readonly bound?: boolean;
  /** Find a path that does not return to its start. */
  readonly open?: boolean;
  /** The id of the first city. */
  readonly start?: string | number;
  /** The id of the last city. It implies `open`, unless it equals `start`. */
  readonly end?: string | number;
  /** Ids in visiting order. The result is never longer. */
  readonly initialTour?: readonly (string | number)[];
  /** Who may mate with whom: a name, or pairs of actors numbered from 0. The default is `random`. */
  readonly topology?: Topology;
  /** Whether actors wait for each other between generations. The default is `lockstep`. */
  readonly pace?: Pace;
}

export interface OptionRule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): OptionRule {
  return {
    expected: `a whole number from ${least} ${most === Number.MAX_SAFE_INTEGER ? 'up' : `to ${most}`}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  };
}

function finite(expected: string, inRange: (value: number) => boolean): OptionRule {
  return { expected, accepts: (value) => Number.isFinite(value) && inRange(value as number) };
}

function oneOf(choices: readonly string[]): OptionRule {
  return { expected: `one of ${choices.join(', ')}`, accepts: (value) => choices.includes(value as string) };
}

const FLAG: OptionRule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const ID: OptionRule = { expected: "a city's id", accepts: (id) => typeof id === 'string' || Number.isFinite(id) };
const ACTOR = wholeNumber(0, LIMITS.actors - 1);
const isLink = (link: unknown): boolean => Array.isArray(link) && link.length === 2 && link.every(ACTOR.accepts);

const RULES: Record<keyof JobOptions, OptionRule> = {
  method: oneOf(METHOD_NAMES),
  effort: oneOf(EFFORTS),
  actors: wholeNumber(1, LIMITS.actors),
  seed: wholeNumber(0),
  mutationRate: finite('a probability from 0 to 1', (value) => value >= 0 && value <= 1),
  timeLimit: finite('a number of seconds above 0', (value) => value > 0),
  maxGenerations: wholeNumber(0),
  maxEvaluations: wholeNumber(1),
  optimum: finite('a length above 0', (value) => value > 0),
  epsilon: finite('a fraction from 0 up, such as 0.01 for 1%', (value) => value >= 0),
  bound: FLAG,
  open: FLAG,
  start: ID,
  end: ID,
  initialTour: { expected: 'a list of ids', accepts: (value) => Array.isArray(value) && value.every(ID.accepts) },
  topology: {
    expected: `one of ${TOPOLOGY_NAMES.join(', ')}, or a list of pairs of actors numbered from 0 to ${LIMITS.actors - 1}`,
    accepts: (value) => (Array.isArray(value) ? value.every(isLink) : oneOf(TOPOLOGY_NAMES).accepts(value)),
  },
  pace: oneOf(PACES),
};

export const JOB_OPTION_NAMES = Object.keys(RULES) as (keyof JobOptions)[];

/** Validates options from any source. An option that is undefined or null counts as not given. */
export function parseOptions(options: unknown): JobOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError('The options must be an object.', 'BAD_OPTION');
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      const known = JOB_OPTION_NAMES.join(', ');
      throw new InputError(`There is no option ${shown(name)}. A job's options are ${known}.`, 'BAD_OPTION');
    }
    checkOption(name, value, RULES[name as keyof JobOptions]);
  }
  return Object.fromEntries(given);
}

export function checkOption(name: string, value: unknown, rule: OptionRule): void {
  if (rule.accepts(value)) return;
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const subject = flag === `--${name}` ? flag : `${flag} (${name})`;
  throw new InputError(`${subject} must be ${rule.expected}, not ${shown(value)}.`, 'BAD_OPTION');
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return 'this list';
  return typeof value === 'object' ? 'an object' : String(value);
}
