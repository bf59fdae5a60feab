// The state of a population between two generations, and the rules by which it moves from phase to phase.
import type { Individual, Plan } from '@twintour/genetics';
import type { Settings } from '../job/job.js';
import type { GenerationParams } from './open-generations.js';

export type Limit = 'time' | 'evaluations' | 'generations';
export type Limits = Pick<Settings, 'timeLimitMs' | 'maxEvaluations' | 'maxGenerations'>;

/** With the plan, it decides all that follows. Plain data. */
export interface SearchState {
  /** The generation to run next. Generation 0 generates the first individuals. */
  readonly generation: number;
  readonly phase: number;
  /** Generations run in this phase, and how many of the latest brought no improvement. */
  readonly phaseAge: number;
  readonly idleAge: number;
  readonly evaluations: number;
  readonly individuals: readonly Individual[];
  /** The next generation's parameters, if it was started ahead. */
  readonly nextParams: GenerationParams | null;
  /** The limit whose approach made the actors start copying the best tour, if one did. */
  readonly forcedBy?: Limit;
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

/** What one generation came to. */
export interface GenerationResult {
  readonly individuals: readonly Individual[];
  readonly evaluations: number;
  readonly changed: boolean;
  readonly nextParams: GenerationParams | null;
}

export function stateAfter(
  state: SearchState,
  ended: GenerationResult,
  plan: Plan,
  limits: Limits,
  elapsedMs: number,
): SearchState {
  const isLast = state.phase === plan.phases.length - 1;
  const improved = isLast ? ended.changed : shortest(ended.individuals) < shortest(state.individuals);
  let next: SearchState = {
    ...state,
    generation: state.generation + 1,
    phaseAge: state.phaseAge + 1,
    idleAge: improved ? 0 : state.idleAge + 1,
    evaluations: state.evaluations + ended.evaluations,
    individuals: ended.individuals,
    nextParams: ended.nextParams,
  };
  const [limit, progress] = tightestLimit(next, limits, elapsedMs);
  while (next.phase < plan.phases.length - 1) {
    const { stagnationLimit, maxGenerations, maxProgress } = plan.phases[next.phase];
    const isDone = next.idleAge >= stagnationLimit || next.phaseAge >= (maxGenerations ?? Infinity);
    if (!isDone && progress < maxProgress) break;
    const isForced = !isDone && plan.phases[next.phase + 1].allowsTakeover;
    next = { ...next, phase: next.phase + 1, phaseAge: 0, idleAge: 0, ...(isForced && { forcedBy: limit }) };
  }
  return next;
}

/** How much is used of the tightest limit, from 0 to 1. */
export function progressOf(state: SearchState, limits: Limits, elapsedMs: number): number {
  return tightestLimit(state, limits, elapsedMs)[1];
}

function tightestLimit({ generation, evaluations }: SearchState, limits: Limits, elapsedMs: number): [Limit, number] {
  const shares: [Limit, number][] = [
    ['time', elapsedMs / (limits.timeLimitMs ?? Infinity)],
    ['evaluations', evaluations / (limits.maxEvaluations ?? Infinity)],
    ['generations', generation / ((limits.maxGenerations ?? Infinity) + 1)],
  ];
  const [limit, share] = shares.reduce((tightest, each) => (each[1] > tightest[1] ? each : tightest));
  return [limit, Math.min(1, share)];
}

/** The evaluations that each actor may still make, so that all together stay within the limit. */
export function evaluationBudgetOf({ evaluations }: SearchState, { maxEvaluations }: Limits, actors: number): number {
  return Math.floor(((maxEvaluations ?? Number.MAX_SAFE_INTEGER) - evaluations) / actors);
}

export function shortest(individuals: readonly Individual[]): number {
  return individuals.reduce((least, { length }) => Math.min(least, length), Infinity);
}
