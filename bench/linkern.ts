// twintour with linkern's wall time as its time limit, which includes start-up and reading.

import { COST_COLUMNS, costCells, excessCell, summaryOf, timeRatioCell } from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { LINKERN, namedPeers, runPeerEach } from './harness/peers.js';
import { startTable } from './harness/table.js';
import { type Solved, solve } from './harness/twintour.js';

const INSTANCES = ['fnl4461', 'rl5915', 'usa13509', 'd18512', 'pla85900'];

export async function run({
  instances: names = INSTANCES,
  seeds = [1, 2, 3],
  ...options
}: BenchOptions): Promise<void> {
  const instances = tsplibInstances(names);
  if (namedPeers(LINKERN).length === 0) return;
  const printRow = startTable(
    'instance',
    'solver',
    'mean excess',
    ...COST_COLUMNS,
    "wall time over linkern's",
    'shorter in',
  );

  for (const instance of instances) {
    const peerRuns = await runPeerEach(LINKERN, instance, seeds, options);
    const peer = summaryOf(peerRuns);
    printRow(instance.name, LINKERN.name, excessCell(peer.excess), ...costCells(peer), '–', '–');
    if (peer.failed || peer.timedOut) continue;

    const runs: Solved[] = [];
    for (const [index, { seconds }] of peerRuns.entries()) {
      runs.push(await solve(instance, seeds[index], ['--time-limit', seconds.toFixed(3)]));
    }
    const own = summaryOf(runs);
    const wins = `${runs.filter(({ excess }, index) => excess < peerRuns[index].excess).length} of ${runs.length}`;
    printRow(instance.name, 'twintour', excessCell(own.excess), ...costCells(own), timeRatioCell(own, peer), wins);
  }
}
