import type { Plan } from '@twintour/genetics';
import type { Settings } from '../job/job.js';
import type { StopReason } from '../job/result.js';
import { areTwins } from './population.js';
import { evaluationBudgetOf, type SearchState } from './search-state.js';

/** What the rules look at when a generation ends. Time and cancelling do not wait for that. */
export interface StopContext {
  readonly state: SearchState;
  readonly plan: Plan;
  readonly settings: Settings;
  /** In the problem's own units, as estimated from rounded costs. */
  readonly bestLength: number;
  /** The exact length, which takes time in proportion to the cities. */
  measureBest(): number;
  readonly lowerBound: number | null;
}

type StopRule = (standing: StopContext) => boolean;

/** In order of precedence. */
const RULES: [StopReason, StopRule][] = [
  ['target', reachedTarget],
  ['twins', ({ state, plan }) => !plan.phases[state.phase].outlastsTwins && areTwins(state.individuals)],
  ['evaluations', ({ state, plan, settings }) => evaluationBudgetOf(state, settings, plan.actors) <= 0],
  ['generations', ({ state, settings }) => state.generation > (settings.maxGenerations ?? Infinity)],
  ['stalled', ({ state, plan }) => state.idleAge >= plan.phases[state.phase].stagnationLimit],
];

export function stopReasonOf(standing: StopContext): StopReason | null {
  return RULES.find(([, holds]) => holds(standing))?.[0] ?? null;
}

function reachedTarget({ settings: { epsilon, optimum }, bestLength, measureBest, lowerBound }: StopContext): boolean {
  const reference = optimum ?? lowerBound;
  if (epsilon === null || reference === null) return false;
  const target = reference + epsilon * Math.abs(reference);
  return bestLength <= target && measureBest() <= target;
}
