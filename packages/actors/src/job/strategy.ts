// Chooses between regions and one population over the whole tour. A large problem is solved by regions. One of middle
// size with a time limit starts by regions too, which gives a tour early and measures the hosts, and then goes on with
// one population if the time pays for a large one.
import { METHODS, type Plan } from '@twintour/genetics';
import type { JobSpec } from '../protocol/messages.js';
import type { Settings } from './job.js';

export type Strategy = 'population' | 'regions' | 'regionsFirst';

const MIN_NODES_FOR_REGIONS = 25_000;
const MIN_NODES_FOR_REGIONS_FIRST = 6500;
/** About what the outline and the descent take on two cores, compiling included. */
const FIRST_ROUNDS_MS = 1000;
const FIRST_ROUNDS_MS_PER_NODE = 0.015;
/** Above this, building the candidates of all nodes on one thread takes as long as those rounds. */
const MAX_NODES_FOR_GREEDY = 200_000;
/** A smaller population over the whole tour does no better than regions, which cost less for each actor. */
const MIN_WHOLE_POPULATION = 60;
/** A population that has not converged by the limit loses more than a smaller one would, so the plan leaves a margin. */
const TIME_MARGIN = 0.85;

export function strategyOf(settings: Settings, { size, matrix }: { size: number; matrix: unknown }): Strategy {
  const { actors, mutationRate, maxGenerations, maxEvaluations, topology, pace } = settings;
  // A user who sets anything about the population means one population.
  const isDefault =
    [actors, mutationRate, maxGenerations, maxEvaluations].every((value) => value === null) &&
    topology === 'random' &&
    pace === 'lockstep';
  if (!isDefault || matrix || !METHODS[settings.method].solvesByRegions) return 'population';
  if (size >= MIN_NODES_FOR_REGIONS) return isTooShortForRegions(settings, size) ? 'population' : 'regions';
  return settings.timeLimitMs !== null && size >= MIN_NODES_FOR_REGIONS_FIRST ? 'regionsFirst' : 'population';
}

/** Until the descent ends, regions have only the tour along the curve. One population starts from a greedy tour. */
function isTooShortForRegions({ timeLimitMs }: Settings, size: number): boolean {
  return size <= MAX_NODES_FOR_GREEDY && (timeLimitMs ?? Infinity) < FIRST_ROUNDS_MS + FIRST_ROUNDS_MS_PER_NODE * size;
}

interface PlannedJob {
  readonly job: { readonly settings: Settings };
  readonly spec: JobSpec | null;
}

/** Whether a job that started by regions should go on with one population. */
export function suitsOnePopulation(setup: PlannedJob, threadSeconds: number): boolean {
  return setup.spec !== null && measuredPlan(setup, setup.spec, threadSeconds).actors >= MIN_WHOLE_POPULATION;
}

/** Set-up's plan, or a smaller one if the hosts have turned out to be slower than it assumed. */
export function measuredPlan({ job: { settings } }: PlannedJob, spec: JobSpec, threadSeconds: number): Plan {
  const options = { ...settings, threadSeconds: TIME_MARGIN * threadSeconds, threads: 1 };
  const plan = METHODS[spec.method].plan(spec.instance, options);
  return plan.actors < spec.plan.actors ? plan : spec.plan;
}
