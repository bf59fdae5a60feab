// Runs the paper's experiment: many seeded trials of one method on each instance, within the budget of Table 1.
import { reductionOf } from '@twintour/actors';
import { InputError, Random } from '@twintour/core';
import type { MethodName } from '@twintour/genetics';
import { budgetFor, EPSILON } from './claims.js';
import type { BenchmarkInstance, Reference } from './instances.js';
import type { Sample, Series } from './summary.js';
import { jobFor, type Task } from './trial.js';
import { type Pool, runTasks } from './trial-pool.js';

export interface Experiment {
  readonly method: MethodName;
  /** For each instance. */
  readonly trials: number;
  readonly seed: number;
  readonly threads: number;
  /** Ends the experiment with the trials that are done. */
  readonly signal?: AbortSignal;
  onProgress?(stage: 'references' | 'trials', done: number, total: number): void;
}

/** Throws the reason why a method cannot run on an instance, with the instance's name. */
export function checkInstance({ name, cities }: BenchmarkInstance, method: MethodName): void {
  try {
    if (!reductionOf(jobFor(cities, { method }, 0)).trivial) return;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, error.code) : error;
  }
  throw new InputError(`${name}: all its tours are alike, so there is nothing to measure. Give more cities.`);
}

/** The results do not depend on the number of threads. */
export async function runExperiment(
  instances: readonly BenchmarkInstance[],
  experiment: Experiment,
): Promise<Series[]> {
  const { method, trials, seed, threads, signal } = experiment;
  for (const instance of instances) checkInstance(instance, method);
  const pool = { instances: instances.map(({ cities }) => cities), threads, signal };
  const references = await referencesOf(instances, pool, experiment);
  if (signal?.aborted) return [];
  const zeroLength = instances.find((_, index) => references[index].length === 0);
  if (zeroLength)
    throw new InputError(`${zeroLength.name}: its shortest tour has length 0, so no excess over it can be measured.`);

  const series = instances.map(({ name, cities }, index) => ({
    name,
    cities: cities.count,
    reference: references[index],
    budget: budgetFor(cities.count),
    samples: [] as Sample[],
  }));
  // The instances take turns, so that an interrupted experiment has about as many trials of each.
  const taskAt = (index: number): Task => {
    const instance = index % series.length;
    return {
      instance,
      seed: new Random(seed, Math.floor(index / series.length)).below(2 ** 31),
      options: { method, maxEvaluations: series[instance].budget },
      goal: (1 + EPSILON) * references[instance].length,
    };
  };
  const total = trials * series.length;
  let done = 0;
  await runTasks(pool, total, taskAt, ({ route: _, ...sample }, index) => {
    series[index % series.length].samples[Math.floor(index / series.length)] = sample;
    experiment.onProgress?.('trials', ++done, total);
  });
  return series
    .map((each) => ({ ...each, samples: each.samples.filter(Boolean) }))
    .filter(({ samples }) => samples.length > 0);
}

/** Where no optimum is known, the result of a thorough run of `edges` replaces it. */
async function referencesOf(
  instances: readonly BenchmarkInstance[],
  pool: Pool,
  experiment: Experiment,
): Promise<Reference[]> {
  const references = instances.map(({ reference }) => reference);
  const unknown = [...references.keys()].filter((instance) => references[instance] === null);
  const options = { method: 'edges', effort: 'thorough' } as const;
  const taskAt = (index: number): Task => ({ instance: unknown[index], seed: experiment.seed, options, goal: 0 });
  let done = 0;
  experiment.onProgress?.('references', done, unknown.length);
  await runTasks(pool, unknown.length, taskAt, ({ length }, index) => {
    references[unknown[index]] = { length, source: 'search' };
    experiment.onProgress?.('references', ++done, unknown.length);
  });
  return references as Reference[];
}
