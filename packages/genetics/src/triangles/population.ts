import type { Space } from '@twintour/geometry';
import type { Effort, Wishes } from '../method.js';

const ACTORS_BY_EFFORT: Record<Effort, number> = { quick: 30, normal: 100, thorough: 300 };
const MIN_ACTORS = 8;
/** A cautious guess at one thread's pace. */
const EVALUATIONS_PER_SECOND = 150_000;

/** As many actors as the effort asks for, or fewer if the limits leave each under `evaluationsPerCity` a city. */
export function populationFor(space: Space, wishes: Wishes, evaluationsPerCity: number): number {
  if (wishes.actors !== null) return wishes.actors;
  const maxEvaluations = wishes.maxEvaluations ?? Infinity;
  const budget = Math.min(maxEvaluations, (wishes.threadSeconds ?? Infinity) * EVALUATIONS_PER_SECOND);
  const affordable = Math.max(MIN_ACTORS, Math.round(budget / (evaluationsPerCity * space.size)));
  return Math.min(ACTORS_BY_EFFORT[wishes.effort], affordable, maxEvaluations);
}
