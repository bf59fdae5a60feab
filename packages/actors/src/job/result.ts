// The types of a job's progress, outcome and result, and the conversion from outcome to result.
import type { MethodName } from '@twintour/genetics';
import { idOf, type NamedCities, type Tour, unitOf } from '@twintour/geometry';
import { checkPassable } from './cut-off.js';
import type { Job } from './job.js';

export type StopReason =
  'twins' | 'stalled' | 'generations' | 'evaluations' | 'time' | 'target' | 'cancelled' | 'trivial' | 'optimal';

/** Messages sent, between threads or not, and the bytes of chromosomes and counts that they carried. */
export interface Traffic {
  readonly sent: number;
  readonly bytes: number;
}

/** How a run stands. */
export interface Progress {
  /** Matching generations completed. */
  readonly generation: number;
  readonly phase: string;
  /** The length of the best tour so far. */
  readonly best: number;
  /** The mean length in the population. */
  readonly mean: number;
  /** How many different individuals there are. One means twins. */
  readonly distinct: number;
  readonly actors: number;
  readonly evaluations: number;
  readonly seconds: number;
  readonly messages: Traffic;
  /** A length that no route is below, once one is proven. It rises during a proof. */
  readonly lowerBound?: number | null;
}

/** How a run ended, with cities by number. Plain data. */
export interface Outcome {
  readonly route: Tour;
  readonly length: number;
  readonly stopReason: StopReason;
  readonly actors: number;
  readonly generations: number;
  readonly evaluations: number;
  readonly elapsedMs: number;
  readonly lowerBound: number | null;
  readonly inserted: number;
  readonly messages: Traffic;
  /** The text of the proof, if one was asked for and was finished. */
  readonly certificate?: string;
}

export interface SolveResult {
  readonly name: string;
  readonly cities: number;
  readonly method: MethodName;
  readonly seed: number;
  readonly actors: number;
  readonly length: number;
  /** `km` for latitude and longitude. Otherwise lengths are in the input's own units. */
  readonly unit: 'km' | null;
  readonly closed: boolean;
  /** The cities' ids in visiting order, each once. */
  readonly tour: string[];
  readonly stopReason: StopReason;
  readonly generations: number;
  readonly evaluations: number;
  readonly seconds: number;
  /** The fraction by which the tour is longer than the `optimum` option, or else than the lower bound. */
  readonly excess: number | null;
  readonly lowerBound: number | null;
  /** True only if it is proven that no route is shorter. With fractional distances, that is to one part in 10⁹. */
  readonly optimal: boolean;
  /** How many cities a triangle method could not reach by sculpting, and inserted. */
  readonly inserted: number;
  readonly messages: Traffic;
  /** What the user should check about how the input was read, and about a proof that may not finish. */
  readonly warnings: string[];
}

export function resultOf(
  problem: NamedCities & { readonly warnings?: readonly string[] },
  { settings, ends, warnings = [] }: Job,
  outcome: Outcome,
): SolveResult {
  checkPassable(problem, ends, outcome.route);
  const reference = settings.optimum ?? outcome.lowerBound;
  return {
    name: problem.name,
    cities: problem.cities.count,
    method: settings.method,
    seed: settings.seed,
    actors: outcome.actors,
    length: outcome.length,
    unit: unitOf(problem.cities.metric),
    closed: ends.closed,
    tour: Array.from(outcome.route, (city) => idOf(problem, city)),
    stopReason: outcome.stopReason,
    generations: outcome.generations,
    evaluations: outcome.evaluations,
    seconds: Math.round(outcome.elapsedMs) / 1000,
    excess: excessOver(reference, outcome.length),
    lowerBound: outcome.lowerBound,
    optimal: outcome.stopReason === 'trivial' || outcome.lowerBound === outcome.length,
    inserted: outcome.inserted,
    messages: outcome.messages,
    warnings: [...(problem.warnings ?? []), ...warnings],
  };
}

function excessOver(reference: number | null, length: number): number | null {
  if (reference === length) return 0;
  return reference !== null && reference > 0 ? (length - reference) / reference : null;
}

/** What a job has found and spent, over all its stages so far. Plain data. */
export interface StageResult {
  /** The best tour, as nodes of the instance. */
  readonly nodes: Int32Array;
  /** Replaces `nodes` after a proof, whose routes the instance cannot always represent. */
  readonly route?: Tour;
  readonly certificate?: string;
  /** How many cities the method had to insert into that tour. */
  readonly inserted: number;
  readonly generations: number;
  readonly evaluations: number;
  readonly lowerBound: number | null;
  /** Set when regions hand over to one population: the time that is left, by the hosts' number and measured speed. */
  readonly threadSeconds: number | null;
}
