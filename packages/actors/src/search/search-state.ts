import type { Individual, Plan } from '@twintour/genetics';
import type { Settings } from '../job/job.js';
import type { GenerationParams } from './open-generations.js';

/** Where a run stands between two generations. With the plan, it decides all that follows. Plain data. */
export interface SearchState {
  /** The generation to run next. Generation 0 generates the first individuals. */
  readonly generation: number;
  readonly phase: number;
  /** Generations run in this phase, and how many of the latest made no headway. */
  readonly phaseAge: number;
  readonly idleAge: number;
  readonly evaluations: number;
  readonly individuals: readonly Individual[];
  /** The next generation's orders, if they were given ahead. */
  readonly nextParams: GenerationParams | null;
}

export const INITIAL_STATE: SearchState = {
  generation: 0,
  phase: 0,
  phaseAge: 0,
  idleAge: 0,
  evaluations: 0,
  individuals: [],
  nextParams: null,
};

export interface Generation {
  readonly individuals: readonly Individual[];
  readonly evaluations: number;
  readonly changed: boolean;
  readonly nextParams: GenerationParams | null;
}

export function stateAfter(
  state: SearchState,
  ended: Generation,
  plan: Plan,
  settings: Settings,
  elapsedMs: number,
): SearchState {
  const isLast = state.phase === plan.phases.length - 1;
  const headway = isLast ? ended.changed : shortest(ended.individuals) < shortest(state.individuals);
  let next: SearchState = {
    generation: state.generation + 1,
    phase: state.phase,
    phaseAge: state.phaseAge + 1,
    idleAge: headway ? 0 : state.idleAge + 1,
    evaluations: state.evaluations + ended.evaluations,
    individuals: ended.individuals,
    nextParams: ended.nextParams,
  };
  const progress = progressOf(next, settings, elapsedMs);
  while (next.phase < plan.phases.length - 1) {
    const { stagnationLimit, maxGenerations, maxProgress } = plan.phases[next.phase];
    if (next.idleAge < stagnationLimit && next.phaseAge < (maxGenerations ?? Infinity) && progress < maxProgress) break;
    next = { ...next, phase: next.phase + 1, phaseAge: 0, idleAge: 0 };
  }
  return next;
}

/** How much is used of the tightest limit. */
export function progressOf({ generation, evaluations }: SearchState, settings: Settings, elapsedMs: number): number {
  const shares = [
    elapsedMs / (settings.timeLimitMs ?? Infinity),
    evaluations / (settings.maxEvaluations ?? Infinity),
    generation / ((settings.maxGenerations ?? Infinity) + 1),
  ];
  return Math.min(1, Math.max(...shares));
}

/** The evaluations that each actor may still make, so that all together stay within the limit. */
export function evaluationBudgetOf({ evaluations }: SearchState, { maxEvaluations }: Settings, actors: number): number {
  return Math.floor(((maxEvaluations ?? Number.MAX_SAFE_INTEGER) - evaluations) / actors);
}

export function shortest(individuals: readonly Individual[]): number {
  return individuals.reduce((least, { length }) => Math.min(least, length), Infinity);
}
