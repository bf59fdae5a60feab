// The task that solves one region: a whole population of actors, on one host, matched until they are twins. The actors
// breed as they do over a network, but hand each other their individuals directly.
import { Random } from '@twintour/core';
import { EDGES, type Individual, match, planRegion, type Step } from '@twintour/genetics';
import { Costs, SLOTS } from '@twintour/geometry';
import { instanceOfRegion, MAX_UNCERTAINTY, markBorder, type Region, type RegionSolution } from '@twintour/regions';
import { areTwins, Population } from '../search/population.js';
import { INITIAL_STATE, progressOf, stateAfter } from '../search/search-state.js';
import { Matchmaker } from '../solver/matchmaker.js';
import type { TaskContext } from './task.js';

export interface RegionInput {
  readonly region: Region;
  readonly actors: number;
  readonly seed: number;
  /** Whether the region's current tour is worth being one of the individuals. */
  readonly keepsTour: boolean;
  /** The time after which the best tour so far is returned. */
  readonly timeLimitMs: number | null;
}

export interface RegionOutput extends RegionSolution {
  readonly evaluations: number;
  readonly work: number;
}

export function* solveRegion(input: RegionInput, context: TaskContext): Generator<void, RegionOutput> {
  const { region, actors, seed, timeLimitMs } = input;
  const instance = instanceOfRegion(region);
  const current = new Int32Array(region.tour);
  const table = EDGES.prepare(instance, input.keepsTour ? current : null, () => false);
  if (!table) throw new Error('Nothing stops the preparation of a region.');
  const plan = planRegion(instance.size, actors);
  const method = EDGES.create(instance, table, plan);
  const matchmaker = new Matchmaker(seed, 'random', actors);
  const population = new Population(method, actors);
  const limits = { timeLimitMs, maxEvaluations: null, maxGenerations: null };
  const before = { ...context.spent };
  const support = new Float32Array(method.geneCount);
  let samples = 0;
  let state = INITIAL_STATE;
  const isLate = (): boolean => context.elapsedMs() >= (timeLimitMs ?? Infinity);
  const evaluate = (): boolean => ++context.spent.evaluations > 0;
  const shouldStop = (): boolean => false;
  do {
    const { generation, individuals } = state;
    const phase = plan.phases[state.phase];
    const progress = progressOf(state, limits, context.elapsedMs());
    const geneCounts = population.geneCounts.slice();
    if (generation % 2 === 1 && state.phase === 0) {
      samples++;
      for (let gene = 0; gene < support.length; gene++) support[gene] += geneCounts[gene];
    }
    population.changes = 0;
    for (let actor = 0; actor < actors && !(population.best && isLate()); actor++) {
      const random = new Random(seed, actor, generation);
      const step: Step = { actor, generation, phase, progress, stride: 0, geneCounts, random, evaluate, shouldStop };
      const mates =
        generation === 0 ? [] : matchmaker.matesOf(actor, generation).map((mate) => population.of(mate) as Individual);
      population.replace(
        actor,
        generation === 0
          ? method.generate(step)
          : match(method, plan.mutationRate, individuals[actor], mates, step).kept,
      );
      context.spent.work = before.work + (method.work ?? 0);
      yield;
    }
    const ended = {
      individuals: population.individuals,
      evaluations: 0,
      changed: population.changes > 0,
      nextParams: null,
    };
    state = stateAfter(state, ended, plan, limits, context.elapsedMs());
  } while (!isLate() && !areTwins(state.individuals) && state.idleAge < plan.phases[state.phase].stagnationLimit);

  const best = population.best as Individual;
  const uncertainty = new Uint8Array(instance.size).fill(MAX_UNCERTAINTY);
  for (let node = 0; samples > 0 && node < instance.size; node++) {
    const code = best.chromosome[node];
    const held = (slot: number): number => (slot < SLOTS ? support[node * SLOTS + slot] / (samples * actors) : 1);
    uncertainty[node] = MAX_UNCERTAINTY * Math.sqrt(1 - Math.min(held(code & 15), held(code >> 4)));
  }
  markBorder(region, table.candidates, uncertainty);
  return {
    tour: new Uint16Array(method.tourOf(best.chromosome)),
    gain: new Costs(instance).ofTour(current) - best.length,
    uncertainty,
    evaluations: context.spent.evaluations - before.evaluations,
    work: context.spent.work - before.work,
  };
}
