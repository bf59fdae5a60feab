// The default settings on eight mid-sized instances, with GA-EAX on the largest.

import { COST_COLUMNS, costCells, excessCell, summaryOf, timeRatioCell } from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { EAX, namedPeers, runPeer } from './harness/peers.js';
import { startTable } from './harness/table.js';
import { type Solved, solveEach } from './harness/twintour.js';

const INSTANCES = ['kroA200', 'pcb442', 'att532', 'gr666', 'rat783', 'pr1002', 'pr2392', 'pcb3038'];

export async function run({
  instances: names = INSTANCES,
  seeds = [1, 2, 3],
  ...options
}: BenchOptions): Promise<void> {
  const instances = tsplibInstances(names).sort((a, b) => a.cities - b.cities);
  const [eax] = namedPeers(EAX);
  const printRow = startTable('instance', 'mean excess', 'worst', 'stopped as twins', ...COST_COLUMNS);
  const printRuns = (label: string, runs: Solved[]): void => {
    const summary = summaryOf(runs);
    const twins = `${runs.filter(({ stopReason }) => stopReason === 'twins').length} of ${runs.length}`;
    printRow(label, excessCell(summary.excess), excessCell(summary.worstExcess), twins, ...costCells(summary));
  };

  const runs: Solved[][] = [];
  for (const instance of instances) {
    runs.push(await solveEach(instance, seeds));
    printRuns(instance.name, runs[runs.length - 1]);
  }
  printRuns('all', runs.flat());
  if (!eax) return;

  const largest = instances[instances.length - 1];
  const peer = await runPeer(eax, largest, 1, options);
  printRow(`${largest.name} by ${eax.name}`, excessCell(peer.excess), '–', '–', ...costCells(peer));
  const ratio = timeRatioCell(peer, summaryOf(runs[runs.length - 1]));
  if (!peer.failed) console.log(`\nOn ${largest.name}, ${eax.name} took ${ratio} as long as twintour.`);
}
