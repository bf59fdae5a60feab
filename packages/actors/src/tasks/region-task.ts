// The task that solves one region: a whole population of actors, on one host, matched until they are twins. The actors
// breed as they do over a network, but hand each other their individuals directly.
import { Random } from '@twintour/core';
import { type Individual, type Method, match, type Plan, planRegion, RegionGa, type Step } from '@twintour/genetics';
import { type Candidates, Costs, candidatesOf } from '@twintour/geometry';
import { borderDistances, FREE, instanceOfRegion, type Region, type RegionSolution } from '@twintour/regions';
import { areTwins, Population } from '../search/population.js';
import { INITIAL_STATE, stateAfter } from '../search/search-state.js';
import { Matchmaker } from '../solver/matchmaker.js';
import type { TaskContext } from './task.js';

export interface RegionInput {
  readonly region: Region;
  readonly actors: number;
  readonly seed: number;
  /** Whether actor 0 starts from the region's current tour. */
  readonly keepsTour: boolean;
  /** The time after which the best tour so far is returned. */
  readonly timeLimitMs: number | null;
}

export interface RegionOutput extends RegionSolution {
  readonly evaluations: number;
  /** How long the task ran, if it had a time limit and ended before it. */
  readonly ranMs: number | null;
}

/** With fewer free edges there is next to nothing to search. */
const MIN_FREE_EDGES = 4;
const NO_LIMITS = { timeLimitMs: null, maxEvaluations: null, maxGenerations: null };

export function* solveRegion(input: RegionInput, context: TaskContext): Generator<void, RegionOutput> {
  const { region, actors, timeLimitMs } = input;
  const startMs = context.elapsedMs();
  const isLate = (): boolean => context.elapsedMs() >= (timeLimitMs ?? Infinity);
  if (region.edges.filter((edge) => edge === FREE).length < MIN_FREE_EDGES || isLate()) {
    return {
      tour: region.tour,
      gain: 0,
      borderDistances: new Uint8Array(region.tour.length),
      evaluations: 0,
      ranMs: null,
    };
  }

  const instance = instanceOfRegion(region);
  const current = new Int32Array(region.tour);
  const candidates = candidatesOf(instance, () => false) as Candidates;
  const plan = planRegion(instance.size, actors);
  const method = new RegionGa(instance, { candidates, given: input.keepsTour ? current : null }, plan);
  const { evaluations } = context.spent;
  const best = yield* evolve(method, plan, input.seed, context, isLate);
  return {
    tour: new Uint16Array(method.tourOf(best.chromosome)),
    gain: new Costs(instance).ofTour(current) - best.length,
    borderDistances: borderDistances(region, candidates),
    evaluations: context.spent.evaluations - evaluations,
    ranMs: timeLimitMs === null || isLate() ? null : context.elapsedMs() - startMs,
  };
}

/** Yields after each actor's step, and returns the best individual. */
function* evolve(
  method: Method,
  plan: Plan,
  seed: number,
  { spent }: TaskContext,
  isLate: () => boolean,
): Generator<void, Individual> {
  const { actors, phases, mutationRate } = plan;
  const matchmaker = new Matchmaker(seed, 'random', actors);
  const population = new Population(method, actors);
  const individualOf = (actor: number): Individual => population.of(actor) as Individual;
  const constant = { progress: 0, stride: 0, evaluate: () => ++spent.evaluations > 0, shouldStop: () => false };
  const workBefore = spent.work;
  let state = INITIAL_STATE;
  do {
    const { generation } = state;
    const shared = { ...constant, generation, phase: phases[state.phase], geneCounts: population.geneCounts.slice() };
    population.changes = 0;
    for (let actor = 0; actor < actors; actor++) {
      const step: Step = { ...shared, actor, random: new Random(seed, actor, generation) };
      if (generation === 0 && step.evaluate()) population.replace(actor, method.generate(step));
      else {
        const mates = matchmaker.matesOf(actor, generation).map(individualOf);
        population.replace(actor, match(method, mutationRate, individualOf(actor), mates, step).kept);
      }
      spent.work = workBefore + (method.work ?? 0);
      yield;
      if (isLate()) return population.best as Individual;
    }
    // Actor 0 may start far ahead of the others, who must not seem to stagnate while they catch up.
    const individuals = population.individuals.slice(1);
    state = stateAfter(
      state,
      { individuals, evaluations: 0, changed: population.changes > 0, nextParams: null },
      plan,
      NO_LIMITS,
      0,
    );
  } while (!areTwins(population.individuals) && state.idleAge < phases[state.phase].stagnationLimit);
  return population.best as Individual;
}
