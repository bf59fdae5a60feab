// Summarises the experiment's trials. `twintour reproduce --json` prints the `Summary`.
import { METHODS, type MethodName } from '@twintour/genetics';
import { greatest, least, mean, sort, sum } from 'd3-array';
import { bruteForceLog10, dynamicProgrammingLog10, rowFor, TABLE_1 } from './claims.js';
import type { Reference } from './instances.js';
import type { Trial } from './trial.js';

export type Sample = Omit<Trial, 'route'>;

/** The trials of one instance. */
export interface Series {
  readonly name: string;
  readonly cities: number;
  readonly reference: Reference;
  readonly budget: number;
  readonly samples: readonly Sample[];
}

/** The figures when every priced alternative counts as an evaluation. */
export interface LengthCalculations {
  /** In the median trial. Null if that trial never got within 1%. */
  readonly toOnePercent: number | null;
  /** The fraction of trials that got within 1% before this count passed the budget. */
  readonly withinOnePercent: number;
}

/** Excesses and shares are fractions. */
export interface Figures {
  readonly trials: number;
  readonly bestExcess: number;
  readonly meanExcess: number;
  readonly worstExcess: number;
  readonly withinOnePercent: number;
  /** In the median trial. Null if that trial never got within 1%. */
  readonly evaluationsToOnePercent: number | null;
  /** Null unless the method counts the alternatives that it prices. */
  readonly allLengthCalculations: LengthCalculations | null;
  readonly meanEvaluations: number;
  readonly twins: number;
  /** The most cities that a trial inserted. */
  readonly inserted: number;
}

export interface TableRow {
  readonly cities: number;
  readonly paper: number | null;
  readonly trials: number;
  readonly ours: number | null;
  /** `ours` with every priced alternative counted, where the method counts them. */
  readonly allLengthCalculations: number | null;
  readonly bruteForceLog10: number;
  readonly dynamicProgrammingLog10: number;
}

/** Evaluations are about `factor` · N ^ `exponent`. */
export interface Growth {
  readonly factor: number;
  readonly exponent: number;
}

export interface Summary {
  readonly method: MethodName;
  readonly seed: number;
  readonly instances: readonly (Omit<Series, 'samples'> & Figures)[];
  readonly overall: Figures;
  readonly table1: readonly TableRow[];
  readonly growth: { readonly ours: Growth | null; readonly paper: Growth | null };
}

/** Sizes closer together than this say nothing about growth. */
const MIN_SIZE_RATIO = 1.5;

export function excessesOf({ samples, reference }: Series): number[] {
  // Two sums of one tour's unrounded legs can differ in their last digits.
  return samples.map(({ length }) => length / reference.length - 1).map((each) => (Math.abs(each) < 1e-12 ? 0 : each));
}

/** `series` holds at least one trial. */
export function summarise(series: readonly Series[], method: MethodName, seed: number): Summary {
  const instances = series.map((each) => {
    const { samples: _, ...instance } = each;
    return { ...instance, ...figuresOf([each], method) };
  });
  const table1 = tableOf(series, method);
  const growth = { ours: growthOf(table1, 'ours'), paper: growthOf(table1, 'paper') };
  return { method, seed, instances, overall: figuresOf(series, method), table1, growth };
}

/** Of two middle values the larger counts, so that the figure is one that a trial really had. Null if it is infinite. */
function medianCount(counts: readonly number[]): number | null {
  const median = sort(counts)[counts.length >> 1];
  return Number.isFinite(median) ? median : null;
}

function lengthCalculationsOf(series: readonly Series[]): LengthCalculations {
  const trials = series.flatMap(({ samples, budget }) =>
    samples.map(({ evaluationsToGoal, workToGoal }) => ({ count: evaluationsToGoal + workToGoal, budget })),
  );
  return {
    toOnePercent: medianCount(trials.map(({ count }) => count)),
    withinOnePercent: trials.filter(({ count, budget }) => count <= budget).length / trials.length,
  };
}

function figuresOf(series: readonly Series[], method: MethodName): Figures {
  const samples = series.flatMap((each) => each.samples);
  const excesses = series.flatMap(excessesOf);
  const share = (test: (sample: Sample) => boolean): number => samples.filter(test).length / samples.length;
  return {
    trials: samples.length,
    bestExcess: least(excesses) as number,
    meanExcess: mean(excesses) as number,
    worstExcess: greatest(excesses) as number,
    withinOnePercent: share(({ evaluationsToGoal }) => Number.isFinite(evaluationsToGoal)),
    evaluationsToOnePercent: medianCount(samples.map(({ evaluationsToGoal }) => evaluationsToGoal)),
    allLengthCalculations: METHODS[method].uncountedWork === 'pricing' ? lengthCalculationsOf(series) : null,
    meanEvaluations: mean(samples, ({ evaluations }) => evaluations) as number,
    twins: share(({ twins }) => twins),
    inserted: greatest(samples.map(({ inserted }) => inserted)) as number,
  };
}

function tableOf(series: readonly Series[], method: MethodName): TableRow[] {
  const rowOf = ({ cities }: { cities: number }): number => rowFor(cities)?.cities ?? cities;
  return sort(new Set([...TABLE_1, ...series].map(rowOf))).map((cities) => {
    const members = series.filter((each) => rowOf(each) === cities);
    const figures = members.length > 0 ? figuresOf(members, method) : null;
    return {
      cities,
      paper: rowFor(cities)?.evaluations ?? null,
      trials: figures?.trials ?? 0,
      ours: figures?.evaluationsToOnePercent ?? null,
      allLengthCalculations: figures?.allLengthCalculations?.toOnePercent ?? null,
      bruteForceLog10: bruteForceLog10(cities),
      dynamicProgrammingLog10: dynamicProgrammingLog10(cities),
    };
  });
}

/** A least-squares line through the logarithms. */
function growthOf(table: readonly TableRow[], column: 'ours' | 'paper'): Growth | null {
  const points = table.flatMap((row) => (row[column] ? [{ x: Math.log(row.cities), y: Math.log(row[column]) }] : []));
  if (points.length < 2 || points[points.length - 1].x - points[0].x < Math.log(MIN_SIZE_RATIO)) return null;
  const meanX = mean(points, ({ x }) => x) as number;
  const meanY = mean(points, ({ y }) => y) as number;
  const exponent = sum(points, ({ x, y }) => (x - meanX) * (y - meanY)) / sum(points, ({ x }) => (x - meanX) ** 2);
  return { factor: Math.exp(meanY - exponent * meanX), exponent };
}
