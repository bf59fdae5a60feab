// Summarises measured runs, and formats them as table cells.
import type { Cost } from './measure.js';
import { mean, percent } from './table.js';

export interface Run extends Cost {
  /** The solver ended without a tour. */
  readonly failed: boolean;
  /** The fraction by which the tour is longer than the optimum, or NaN. */
  readonly excess: number;
}

export interface Summary extends Run {
  readonly runs: number;
  readonly worstExcess: number;
}

/** The mean excess and times of several runs, with their worst excess and highest peak memory. */
export function summaryOf(runs: readonly Run[]): Summary {
  const all = <Key extends keyof Run>(key: Key): Run[Key][] => runs.map((run) => run[key]);
  const excesses = all('excess').filter((excess) => !Number.isNaN(excess));
  return {
    runs: runs.length,
    timedOut: all('timedOut').includes(true),
    failed: all('failed').includes(true),
    excess: mean(excesses),
    worstExcess: excesses.length > 0 ? Math.max(...excesses) : Number.NaN,
    seconds: mean(all('seconds')),
    cpuSeconds: mean(all('cpuSeconds')),
    peakMb: Math.max(...all('peakMb')),
  };
}

const known = (value: number, format: (value: number) => string): string =>
  Number.isFinite(value) ? format(value) : '–';

export const grouped = (value: number): string => known(value, () => Math.round(value).toLocaleString('en'));
export const excessCell = (fraction: number): string => known(fraction, percent);
export const secondsCell = (seconds: number): string =>
  known(seconds, () => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`);
export const timesCell = (ratio: number): string => known(ratio, () => `${ratio.toFixed(2)}×`);

export const COST_COLUMNS = ['wall time', 'CPU time', 'peak memory'];

export function costCells({ failed, timedOut, seconds, cpuSeconds, peakMb }: Run): string[] {
  if (failed) return ['failed', '–', '–'];
  const memory = known(peakMb, () => `${grouped(peakMb)} MB`);
  return [`${timedOut ? 'over ' : ''}${secondsCell(seconds)}`, secondsCell(cpuSeconds), memory];
}

/** The wall time of `other` divided by that of `own`. */
export function timeRatioCell(other: Run, own: Run): string {
  return other.failed ? '–' : `${other.timedOut ? 'over ' : ''}${timesCell(other.seconds / own.seconds)}`;
}
