import { InputError } from '@twintour/core';
import type { Effort, MethodName } from '@twintour/genetics';
import { type Cities, cityFinder, type Ends, idOf, type NamedCities, type Tour } from '@twintour/geometry';
import { actorsOfLinks, type Topology } from '../solver/topologies.js';
import type { JobOptions, Pace } from './options.js';

/** All that decides a run, with ids resolved and defaults filled in. Plain data. */
export interface Job {
  readonly cities: Cities;
  readonly ends: Ends;
  readonly initialTour: Tour | null;
  readonly settings: Settings;
}

export interface Settings {
  readonly method: MethodName;
  readonly effort: Effort;
  readonly seed: number;
  readonly actors: number | null;
  readonly mutationRate: number | null;
  readonly timeLimitMs: number | null;
  readonly maxGenerations: number | null;
  readonly maxEvaluations: number | null;
  readonly optimum: number | null;
  readonly epsilon: number | null;
  readonly bound: boolean;
  readonly topology: Topology;
  readonly pace: Pace;
}

/** Joins a problem and validated options. `spareSeed` serves when the options name none. */
export function jobOf(problem: NamedCities, options: JobOptions, spareSeed: number): Job {
  const topology = options.topology ?? 'random';
  const actors = typeof topology === 'string' ? (options.actors ?? null) : actorsOfLinks(topology, options.actors);
  if (actors !== null && actors > (options.maxEvaluations ?? Infinity)) {
    const cause = `--max-evaluations ${options.maxEvaluations} cannot give each of ${actors} actors its first tour`;
    throw new InputError(`${cause}. Raise it, or lower --actors.`, 'BAD_OPTION');
  }
  return {
    cities: problem.cities,
    ends: endsOf(problem, options),
    initialTour: options.initialTour ? initialTourOf(problem, options.initialTour) : null,
    settings: {
      method: options.method ?? 'edges',
      effort: options.effort ?? 'normal',
      seed: options.seed ?? spareSeed,
      actors,
      mutationRate: options.mutationRate ?? null,
      timeLimitMs: options.timeLimit === undefined ? null : options.timeLimit * 1000,
      maxGenerations: options.maxGenerations ?? null,
      maxEvaluations: options.maxEvaluations ?? null,
      optimum: options.optimum ?? null,
      epsilon: options.epsilon ?? null,
      bound: options.bound === true || (options.epsilon !== undefined && options.optimum === undefined),
      topology,
      pace: options.pace ?? 'lockstep',
    },
  };
}

function endsOf(problem: NamedCities, options: JobOptions): Ends {
  const cityNamed = (flag: 'start' | 'end'): number | null => {
    if (options[flag] === undefined) return null;
    const id = String(options[flag]);
    const city = cityFinder(problem)(id);
    if (city < 0) throw new InputError(`--${flag}: ${unknownId(problem, id)}`, 'BAD_OPTION');
    return city;
  };
  const start = cityNamed('start');
  const end = cityNamed('end');
  if (end === null || end !== start) return { closed: !options.open && end === null, start, end };
  if (options.open && problem.cities.count > 1) {
    throw new InputError('An open path cannot start and end at one city. Drop --open for a loop.', 'BAD_OPTION');
  }
  return { closed: !options.open, start, end: null };
}

function initialTourOf(problem: NamedCities, ids: readonly (string | number)[]): Tour {
  const find = cityFinder(problem);
  const seen = new Uint8Array(problem.cities.count);
  const returnsToStart = ids.length > 1 && String(ids[0]) === String(ids.at(-1));
  const tour = Int32Array.from(returnsToStart ? ids.slice(0, -1) : ids, (id) => {
    const city = find(String(id));
    if (city < 0) throw new InputError(`The initial tour does not fit: ${unknownId(problem, String(id))}`);
    if (seen[city]++) throw new InputError(`The initial tour visits ${JSON.stringify(String(id))} twice.`);
    return city;
  });
  if (tour.length < seen.length) {
    const first = JSON.stringify(idOf(problem, seen.indexOf(0)));
    throw new InputError(`The initial tour visits ${tour.length} of ${seen.length} cities. It leaves out ${first}.`);
  }
  return tour;
}

function unknownId({ ids, cities }: NamedCities, id: string): string {
  const examples = ids?.slice(0, 3).map((known) => JSON.stringify(known));
  const hint = examples ? `The ids begin ${examples.join(', ')}` : `The cities are numbered 1 to ${cities.count}`;
  return `no city has the id ${JSON.stringify(id)}. ${hint}.`;
}
