// One trial of the experiment: a run on shuffled cities, and what it spent to get within the goal.
import { type Job, type JobOptions, jobOf, runInline } from '@twintour/actors';
import { Random } from '@twintour/core';
import { type Cities, positionsOf, type Tour } from '@twintour/geometry';

/** One run. Plain data: it crosses threads. */
export interface Task {
  /** An index into the cities that every thread holds. */
  readonly instance: number;
  readonly seed: number;
  readonly options: JobOptions;
  /** The length at or under which the run has met the paper's goal. */
  readonly goal: number;
}

export interface Trial {
  readonly length: number;
  /** By the instance's own city numbers. */
  readonly route: Tour;
  readonly evaluations: number;
  /** The count at the end of the first generation that met the goal. Infinity if none did. */
  readonly evaluationsToGoal: number;
  /** `Method.work` at that same moment. */
  readonly workToGoal: number;
  readonly twins: boolean;
  readonly inserted: number;
}

export function jobFor(cities: Cities, options: JobOptions, seed: number): Job {
  return jobOf({ name: '', cities, ids: null }, options, seed);
}

/** Shuffles the cities' numbers, as the paper does, and runs the actors on this thread. */
export function runTrial(cities: Cities, { seed, options, goal }: Task): Trial {
  const order = new Random(seed).shuffle(Int32Array.from({ length: cities.count }, (_, city) => city));
  // These count up to the first generation that meets the goal, and then stay.
  let spent = { evaluations: 0, work: 0 };
  let isMet = false;
  const outcome = runInline(jobFor(renumbered(cities, order), options, seed), ({ best, evaluations }, work) => {
    if (!isMet) spent = { evaluations, work };
    isMet ||= best <= goal;
  });
  const { length, evaluations, inserted } = outcome;
  return {
    length,
    route: outcome.route.map((city) => order[city]),
    evaluations,
    evaluationsToGoal: length <= goal ? spent.evaluations : Infinity,
    workToGoal: length <= goal ? spent.work : Infinity,
    twins: outcome.stopReason === 'twins',
    inserted,
  };
}

/** City k of the result is city `order[k]` of the original. */
function renumbered(cities: Cities, order: Int32Array): Cities {
  const { count, x, y, z, matrix, fixedEdges } = cities;
  const reordered = (values: Float64Array): Float64Array => values.map((_, city) => values[order[city]]);
  const numberOf = positionsOf(order);
  return {
    ...cities,
    x: reordered(x),
    y: reordered(y),
    z: z && reordered(z),
    matrix: matrix?.map((_, cell) => matrix[order[Math.floor(cell / count)] * count + order[cell % count]]) ?? null,
    fixedEdges: fixedEdges.map((city) => numberOf[city]),
  };
}
