// The default settings beside every peer, then under time limits, with plots of excess against time.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Frame, type Point, type Series, seriesPlot } from '@twintour/lab/plot';
import {
  COST_COLUMNS,
  costCells,
  excessCell,
  type Summary,
  secondsCell,
  summaryOf,
  timeRatioCell,
  timesCell,
} from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { BASELINE, EAX, LINKERN, LKH, namedPeers, runPeerEach } from './harness/peers.js';
import { startTable } from './harness/table.js';
import { type Instance, solveEach } from './harness/twintour.js';

const INSTANCES = ['fl1577', 'pr2392', 'pcb3038', 'fl3795', 'fnl4461', 'rl5915', 'usa13509'];
const SHARES = [1 / 27, 1 / 9, 1 / 3];
/** Below this, starting the process is most of the run. */
const MIN_LIMIT_SECONDS = 0.3;
/** A logarithmic axis has no place for the optimum. */
const MIN_PLOTTED_PERCENT = 0.001;

interface Row extends Summary {
  readonly solver: string;
}

export async function run({
  instances: names = INSTANCES,
  seeds = [1, 2, 3],
  ...options
}: BenchOptions): Promise<void> {
  const instances = tsplibInstances(names);
  const peers = namedPeers(BASELINE, EAX, LKH, LINKERN);
  const ratios = ["wall time over twintour's", "CPU time over twintour's"];
  const printRow = startTable('instance', 'solver', 'runs', 'mean excess', 'worst', ...COST_COLUMNS, ...ratios);
  mkdirSync(options.plots, { recursive: true });

  for (const instance of instances) {
    const own = summaryOf(await solveEach(instance, seeds));
    const print = (solver: string, summary: Summary): Row => {
      const { runs, excess, worstExcess, cpuSeconds, failed } = summary;
      const ratioCells = [timeRatioCell(summary, own), failed ? '–' : timesCell(cpuSeconds / own.cpuSeconds)];
      printRow(
        instance.name,
        solver,
        runs,
        excessCell(excess),
        excessCell(worstExcess),
        ...costCells(summary),
        ...ratioCells,
      );
      return { solver, ...summary };
    };
    print('twintour', own);
    const others: Row[] = [];
    for (const peer of peers)
      others.push(print(peer.name, summaryOf(await runPeerEach(peer, instance, seeds, options))));
    const limited: Row[] = [];
    for (const limit of limitsBeside(others, own)) {
      const runs = await solveEach(instance, seeds.slice(0, 1), ['--time-limit', limit]);
      limited.push(print(`twintour --time-limit ${limit}`, summaryOf(runs)));
    }
    writeFileSync(join(options.plots, `${instance.name}.svg`), plotOf(instance, own, limited, others));
  }
  console.log(`\ntwintour uses every core, and each other solver one. The plots are in ${options.plots}.`);
}

/** Fractions of the time of the faster of GA-EAX and LKH, or of twintour's own time if neither finished. */
function limitsBeside(others: Row[], own: Summary): number[] {
  const rivals = others.filter(
    ({ solver, failed, timedOut }) => [EAX.name, LKH.name].includes(solver) && !failed && !timedOut,
  );
  const seconds = rivals.length > 0 ? Math.min(...rivals.map((rival) => rival.seconds)) : own.seconds;
  return SHARES.map((share) => Math.floor(10 * share * seconds) / 10).filter((limit) => limit >= MIN_LIMIT_SECONDS);
}

function plotOf(instance: Instance, own: Summary, limited: Row[], others: Row[]): string {
  const pointOf = ({ seconds, excess }: Summary): Point => ({
    x: seconds,
    y: Math.max(100 * excess, MIN_PLOTTED_PERCENT),
  });
  const peerSeries = (other: Row): Series => {
    if (other.failed) return { name: `${other.solver} (failed)`, points: [], style: 'dots' };
    if (other.timedOut)
      return { name: `${other.solver} (over ${secondsCell(other.seconds)})`, points: [], style: 'dots' };
    return { name: other.solver, points: [pointOf(other)], style: 'dots' };
  };
  const frame: Frame = {
    title: `${instance.name}: excess against time`,
    x: { label: 'seconds, as a whole process', log: true },
    y: {
      label: 'excess over the optimum',
      log: true,
      include: [MIN_PLOTTED_PERCENT, 1],
      format: (value) => `${value === MIN_PLOTTED_PERCENT ? '≤' : ''}${value}%`,
    },
  };
  return seriesPlot(frame, [
    { name: 'twintour --time-limit', points: limited.map(pointOf) },
    { name: 'twintour', points: [pointOf(own)], style: 'dots' },
    ...others.map(peerSeries),
  ]);
}
