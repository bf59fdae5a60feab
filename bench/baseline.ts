// This checkout against the one in BASELINE_BIN, on the default settings.
// The two take turns, so that a change in the machine's load affects both alike.
import {
  COST_COLUMNS,
  costCells,
  excessCell,
  type Run,
  summaryOf,
  timeRatioCell,
  timesCell,
} from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import { type BenchOptions, UsageError } from './harness/options.js';
import { BASELINE, namedPeers, runPeer } from './harness/peers.js';
import { startTable } from './harness/table.js';
import { solve } from './harness/twintour.js';

const INSTANCES = ['kroA100', 'pr1002', 'pcb3038', 'rl5915'];

export async function run({
  instances: names = INSTANCES,
  seeds = [1, 2, 3],
  ...options
}: BenchOptions): Promise<void> {
  if (namedPeers(BASELINE).length === 0) throw new UsageError(`This suite needs ${BASELINE.variable}.`);
  const ratios = ["wall time over the baseline's", "CPU time over the baseline's"];
  const printRow = startTable('instance', 'checkout', 'mean excess', ...COST_COLUMNS, ...ratios);

  for (const instance of tsplibInstances(names)) {
    const baselineRuns: Run[] = [];
    const ownRuns: Run[] = [];
    for (const seed of seeds) {
      baselineRuns.push(await runPeer(BASELINE, instance, seed, options));
      ownRuns.push(await solve(instance, seed));
    }
    const [baseline, own] = [baselineRuns, ownRuns].map(summaryOf);
    const ratioCells = [timeRatioCell(own, baseline), timesCell(own.cpuSeconds / baseline.cpuSeconds)];
    printRow(instance.name, 'baseline', excessCell(baseline.excess), ...costCells(baseline), '–', '–');
    printRow(instance.name, 'this', excessCell(own.excess), ...costCells(own), ...ratioCells);
  }
}
