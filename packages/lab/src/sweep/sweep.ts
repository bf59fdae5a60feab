// Runs a parameter sweep: simulates every combination of some settings with each of several seeds.
import type { Job } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { type Simulation, type SimulationOptions, simulate } from '@twintour/simulator';

/** How a varied setting's value appears in the results. */
export type Label = string | number;

/** One combination of the varied settings. */
export interface Cell extends Pick<SimulationOptions, 'conditions' | 'functions'> {
  /** For each varied setting, the label of its value. */
  readonly labels: Readonly<Record<string, Label>>;
  jobFor(seed: number): Job;
}

/** What a sweep records of each run, after the labels of the varied settings. */
export interface RunMetrics {
  readonly seed: number;
  readonly length: number;
  /** Over the `optimum` option, or else over the lower bound. */
  readonly excess: number | null;
  readonly stopReason: string;
  readonly generations: number;
  readonly evaluations: number;
  /** Simulated time. */
  readonly seconds: number;
  readonly messages: number;
  readonly bytes: number;
  readonly dropped: number;
  readonly retries: number;
}

export interface RunSweepOptions {
  readonly seeds: readonly number[];
  /** Aborting returns the runs that have ended. */
  readonly signal?: AbortSignal;
  readonly onRun?: (run: RunMetrics, done: number) => void;
}

export const DEFAULT_SEEDS = 5;
const MAX_RUNS = 100_000;

/** Every combination of one value from each list. The last list changes fastest. */
export function gridOf<Value>(lists: readonly (readonly Value[])[], seeds: number): Value[][] {
  const runs = lists.reduce((product, values) => product * values.length, seeds);
  if (runs > MAX_RUNS) throw new InputError(`A sweep has at most ${MAX_RUNS} runs, not ${runs}.`, 'LIMIT_EXCEEDED');
  return lists.reduce<Value[][]>((grid, values) => grid.flatMap((row) => values.map((value) => [...row, value])), [[]]);
}

/** Returns one flat record for each cell and seed. */
export async function runSweep(
  cells: readonly Cell[],
  { seeds, signal, onRun }: RunSweepOptions,
): Promise<RunMetrics[]> {
  const runs: RunMetrics[] = [];
  for (const { labels, jobFor, conditions, functions } of cells) {
    for (const seed of seeds) {
      const job = jobFor(seed);
      const simulation = await simulate(job, { conditions, functions, signal });
      if (signal?.aborted) return runs;
      const run = { ...labels, ...metricsOf(job, simulation) };
      runs.push(run);
      onRun?.(run, runs.length);
    }
  }
  return runs;
}

/** A label that reads as a number becomes one, so that it can be plotted on an axis. */
export function parseLabel(text: string): Label {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** The varied settings of a run, which are the fields before `seed`. */
export function labelsOf(run: RunMetrics): [name: string, label: Label][] {
  return Object.entries(run).slice(0, Object.keys(run).indexOf('seed'));
}

function metricsOf({ settings }: Job, { outcome, network, retries }: Simulation): RunMetrics {
  const { length, stopReason, generations, evaluations, messages } = outcome;
  const reference = settings.optimum ?? outcome.lowerBound;
  return {
    seed: settings.seed,
    length,
    excess: reference ? (length - reference) / reference : null,
    stopReason,
    generations,
    evaluations,
    seconds: Math.round(outcome.elapsedMs) / 1000,
    messages: messages.sent,
    bytes: messages.bytes,
    dropped: Object.values(network.dropped).reduce((sum, count) => sum + count),
    retries,
  };
}
