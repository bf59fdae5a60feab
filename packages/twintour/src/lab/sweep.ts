// The public `sweep`: simulates a grid of settings over several seeds.
import { checkOption, jobOf, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';
import type { UserMetric } from '@twintour/geometry';
import {
  type Cell,
  DEFAULT_SEEDS,
  gridOf,
  type Label,
  parseLabel,
  type RunMetrics,
  runSweep,
} from '@twintour/lab/sweep';
import { checkCallOptions, checkNames } from '../call-options.js';
import { type Points, type Problem, problemOf } from '../input.js';
import { type ExperimentSettings, experimentOf, SETTING_NAMES } from './experiment.js';

type VariableName = Exclude<keyof ExperimentSettings, 'seed'>;

/** A list of numbers, strings or booleans, or else an object whose keys are the labels of any values. */
type Values<Value> = readonly Extract<Value, string | number | boolean>[] | Readonly<Record<string, Value>>;

export interface SweepOptions<Varied extends VariableName = VariableName> extends ExperimentSettings {
  /** How to measure between coordinates. */
  readonly metric?: UserMetric;
  /** The settings to vary, each with its values. Every combination is run. */
  readonly vary?: { readonly [Name in Varied]?: Values<ExperimentSettings[Name]> };
  /** The number of runs for each combination, with seeds that count up from `seed` or 1. The default is 5. */
  readonly seeds?: number;
  /** Aborting ends the sweep early. The promise still resolves, with the runs that have ended. */
  readonly signal?: AbortSignal;
  /** Called after each run. */
  readonly onRun?: (run: SweepRun<NoInfer<Varied>>) => void;
}

/** One run: the label of each varied setting's value, the seed, and the measurements. */
export type SweepRun<Varied extends VariableName = never> = { readonly [Name in Varied]: Label } & RunMetrics;

const VARIABLE_NAMES = SETTING_NAMES.filter((name) => name !== 'seed');

/** Simulates every combination of the varied settings with every seed. It validates them all before the first run. */
export async function sweep<Varied extends VariableName = never>(
  input: Problem | Points,
  options: SweepOptions<Varied> = {},
): Promise<SweepRun<Varied>[]> {
  checkNames(options, [...SETTING_NAMES, 'metric', 'vary', 'seeds', 'signal', 'onRun']);
  checkCallOptions(options);
  const { signal, onRun } = options;
  const [vary, count, firstSeed] = [options.vary ?? {}, options.seeds ?? DEFAULT_SEEDS, options.seed ?? 1];
  checkNames(vary, VARIABLE_NAMES);
  checkOption('seeds', count, wholeNumber(1));
  if (onRun && typeof onRun !== 'function') throw new InputError('onRun must be a function.', 'BAD_OPTION');

  const problem = problemOf(input, options.metric);
  const lists = Object.entries(vary).map(([name, values]) => labelled(name, values));
  const cells = gridOf(lists, count).map((row): Cell => {
    const varied = Object.fromEntries(row.map(({ name, value }) => [name, value]));
    const { optionsFor, ...simulation } = experimentOf({ ...options, ...varied });
    const jobFor: Cell['jobFor'] = (seed) => jobOf(problem, optionsFor(seed), seed);
    jobFor(firstSeed);
    return { labels: Object.fromEntries(row.map(({ name, label }) => [name, label])), jobFor, ...simulation };
  });
  const seeds = Array.from({ length: count }, (_, index) => firstSeed + index);
  const runs = await runSweep(cells, { seeds, signal, onRun: (run) => onRun?.(run as SweepRun<Varied>) });
  return runs as SweepRun<Varied>[];
}

function labelled(name: string, values: unknown): { name: string; label: Label; value: unknown }[] {
  if (typeof values !== 'object' || values === null || Object.keys(values).length === 0) {
    throw new InputError(`vary.${name} must be a list of values, or an object of labelled values.`, 'BAD_OPTION');
  }
  if (!Array.isArray(values))
    return Object.entries(values).map(([label, value]) => ({ name, label: parseLabel(label), value }));
  return values.map((value) => {
    if (typeof value === 'number') return { name, label: value, value };
    if (typeof value === 'string' || typeof value === 'boolean') return { name, label: String(value), value };
    const example = `${name}: { none: undefined, mine: VALUE }`;
    throw new InputError(`vary.${name} holds a value that needs a label. Write ${example}.`, 'BAD_OPTION');
  });
}
