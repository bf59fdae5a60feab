// Chooses the number of actors for the triangle methods.
import type { Instance } from '@twintour/geometry';
import type { Effort, PlanOptions } from '../method.js';

const ACTORS_BY_EFFORT: Record<Effort, number> = { quick: 30, normal: 100, thorough: 300 };
/** Beyond this many cities the population shrinks in proportion, or a run would take hours. */
const MAX_CITIES_AT_FULL_EFFORT = 2000;
const MIN_ACTORS = 8;
/** A low estimate of one thread's speed. */
const EVALUATIONS_PER_SECOND = 100_000;

/** As many actors as the effort asks for, or fewer if the limits would leave each under `evaluationsPerActor`. */
export function populationSizeFor(instance: Instance, options: PlanOptions, evaluationsPerActor: number): number {
  if (options.actors !== null) return options.actors;
  const maxEvaluations = options.maxEvaluations ?? Infinity;
  const budget = Math.min(maxEvaluations, (options.threadSeconds ?? Infinity) * EVALUATIONS_PER_SECOND);
  const wanted = ACTORS_BY_EFFORT[options.effort] * Math.min(1, MAX_CITIES_AT_FULL_EFFORT / instance.size);
  const affordable = Math.round(Math.min(wanted, budget / evaluationsPerActor));
  return Math.min(Math.max(MIN_ACTORS, affordable), maxEvaluations);
}
