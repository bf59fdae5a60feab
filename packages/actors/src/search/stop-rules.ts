// The rules that end a population's evolution.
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

type StopRule = (context: StopContext) => boolean;

/** In order of precedence. */
const RULES: [StopReason, StopRule][] = [
  ['target', reachedTarget],
  ['twins', ({ state, plan }) => !plan.phases[state.phase].outlastsTwins && areTwins(state.individuals)],
  ['evaluations', ({ state, plan, settings }) => evaluationBudgetOf(state, settings, plan.actors) <= 0],
  ['generations', ({ state, settings }) => state.generation > (settings.maxGenerations ?? Infinity)],
  ['stalled', ({ state, plan }) => state.idleAge >= plan.phases[state.phase].stagnationLimit],
];

/** Twins that a limit forced are reported as that limit. */
export function stopReasonOf(context: StopContext): StopReason | null {
  const reason = RULES.find(([, holds]) => holds(context))?.[0] ?? null;
  return reason === 'twins' || reason === 'stalled' ? (context.state.forcedBy ?? reason) : reason;
}

export function reachedTarget(context: Omit<StopContext, 'state' | 'plan'>): boolean {
  const { bestLength, measureBest, lowerBound } = context;
  const { epsilon, optimum } = context.settings;
  const reference = optimum ?? lowerBound;
  if (epsilon === null || reference === null) return false;
  const target = reference + epsilon * Math.abs(reference);
  return bestLength <= target && measureBest() <= target;
}
