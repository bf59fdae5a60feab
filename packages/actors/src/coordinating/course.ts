import type { Individual, Plan } from '@twintour/genetics';
import type { Settings } from '../job/job.js';
import type { Orders } from './orders.js';

/** Where a run stands between two generations. With the plan, it decides all that follows. Plain data. */
export interface Course {
  /** The generation to run next. Generation 0 generates the first individuals. */
  readonly generation: number;
  readonly phase: number;
  /** Generations run in this phase, and how many of the latest made no headway. */
  readonly phaseAge: number;
  readonly idleAge: number;
  readonly evaluations: number;
  readonly individuals: readonly Individual[];
  /** The next generation's orders, if they were given ahead. */
  readonly orders: Orders | null;
}

export const FIRST_COURSE: Course = {
  generation: 0,
  phase: 0,
  phaseAge: 0,
  idleAge: 0,
  evaluations: 0,
  individuals: [],
  orders: null,
};

export interface Generation {
  readonly individuals: readonly Individual[];
  readonly evaluations: number;
  readonly changed: boolean;
  readonly nextOrders: Orders | null;
}

export function courseAfter(
  course: Course,
  ended: Generation,
  plan: Plan,
  settings: Settings,
  elapsedMs: number,
): Course {
  const isLast = course.phase === plan.phases.length - 1;
  const headway = isLast ? ended.changed : shortest(ended.individuals) < shortest(course.individuals);
  let next: Course = {
    generation: course.generation + 1,
    phase: course.phase,
    phaseAge: course.phaseAge + 1,
    idleAge: headway ? 0 : course.idleAge + 1,
    evaluations: course.evaluations + ended.evaluations,
    individuals: ended.individuals,
    orders: ended.nextOrders,
  };
  const progress = progressOf(next, settings, elapsedMs);
  while (next.phase < plan.phases.length - 1) {
    const { patience, maxGenerations, maxProgress } = plan.phases[next.phase];
    if (next.idleAge < patience && next.phaseAge < (maxGenerations ?? Infinity) && progress < maxProgress) break;
    next = { ...next, phase: next.phase + 1, phaseAge: 0, idleAge: 0 };
  }
  return next;
}

/** How much is used of the tightest limit. */
export function progressOf({ generation, evaluations }: Course, settings: Settings, elapsedMs: number): number {
  const shares = [
    elapsedMs / (settings.timeLimitMs ?? Infinity),
    evaluations / (settings.maxEvaluations ?? Infinity),
    generation / ((settings.maxGenerations ?? Infinity) + 1),
  ];
  return Math.min(1, Math.max(...shares));
}

/** The evaluations that each actor may still make, so that all together stay within the limit. */
export function allowanceOf({ evaluations }: Course, { maxEvaluations }: Settings, actors: number): number {
  return Math.floor(((maxEvaluations ?? Number.MAX_SAFE_INTEGER) - evaluations) / actors);
}

export function shortest(individuals: readonly Individual[]): number {
  return individuals.reduce((least, { length }) => Math.min(least, length), Infinity);
}
