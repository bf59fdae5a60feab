import { mean, percent } from '../table.js';

/** Several runs as one: means, but the worst excess too, and the highest peak. */
export function summaryOf(runs) {
  const all = (key) => runs.map((run) => run[key]);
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

const known = (value, format) => (Number.isFinite(value) ? format(value) : '–');

export const grouped = (value) => known(value, () => Math.round(value).toLocaleString('en'));
export const excessCell = (fraction) => known(fraction, percent);
export const secondsCell = (seconds) => known(seconds, () => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`);
export const timesCell = (ratio) => known(ratio, () => `${ratio.toFixed(2)}×`);

export const COST_COLUMNS = ['wall time', 'CPU time', 'peak memory'];

export function costCells({ failed, timedOut, seconds, cpuSeconds, peakMb }) {
  if (failed) return ['failed', '–', '–'];
  const memory = known(peakMb, () => `${grouped(peakMb)} MB`);
  return [`${timedOut ? 'over ' : ''}${secondsCell(seconds)}`, secondsCell(cpuSeconds), memory];
}

/** How many times as long as `own` the other took. */
export function timeRatioCell(other, own) {
  return other.failed ? '–' : `${other.timedOut ? 'over ' : ''}${timesCell(other.seconds / own.seconds)}`;
}
