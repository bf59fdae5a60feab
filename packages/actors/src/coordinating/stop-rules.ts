import type { Plan } from '@twintour/genetics';
import type { Settings } from '../job/job.js';
import type { StopReason } from '../job/result.js';
import { allowanceOf, type Course } from './course.js';
import { areTwins } from './population.js';

/** What the rules look at when a generation ends. Time and cancelling do not wait for that. */
export interface Standing {
  readonly course: Course;
  readonly plan: Plan;
  readonly settings: Settings;
  /** In the problem's own units, as estimated from rounded costs. */
  readonly bestLength: number;
  /** The exact length, which takes time in proportion to the cities. */
  measureBest(): number;
  readonly lowerBound: number | null;
}

type StopRule = (standing: Standing) => boolean;

/** In order of precedence. */
const RULES: [StopReason, StopRule][] = [
  ['target', reachedTarget],
  ['twins', ({ course, plan }) => !plan.phases[course.phase].outlastsTwins && areTwins(course.individuals)],
  ['evaluations', ({ course, plan, settings }) => allowanceOf(course, settings, plan.actors) <= 0],
  ['generations', ({ course, settings }) => course.generation > (settings.maxGenerations ?? Infinity)],
  ['stalled', ({ course, plan }) => course.idleAge >= plan.phases[course.phase].patience],
];

export function stopReasonOf(standing: Standing): StopReason | null {
  return RULES.find(([, holds]) => holds(standing))?.[0] ?? null;
}

function reachedTarget({ settings: { epsilon, optimum }, bestLength, measureBest, lowerBound }: Standing): boolean {
  const reference = optimum ?? lowerBound;
  if (epsilon === null || reference === null) return false;
  const target = reference + epsilon * Math.abs(reference);
  return bestLength <= target && measureBest() <= target;
}
