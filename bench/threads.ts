// Two threads against one, on the same search.
// Two separate solves at once share nothing, so they show the most that this machine's second core can add.

import { COST_COLUMNS, costCells, excessCell, summaryOf, timeRatioCell, timesCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { type Solved, solveEach } from './harness/twintour.js';

const INSTANCES = ['kroA100', 'fnl4461'];

export async function run({ instances: names = INSTANCES, seeds = [1, 2, 3] }: BenchOptions): Promise<void> {
  const instances = names.map(instanceNamed);
  const printRow = startTable('instance', 'threads', 'mean excess', ...COST_COLUMNS, 'speed-up', 'same tours');

  for (const instance of instances) {
    let alone: Solved[] | undefined;
    for (const threads of [1, 2]) {
      const runs = await solveEach(instance, seeds, ['--threads', threads]);
      const summary = summaryOf(runs);
      const same = alone?.every(({ tour }, index) => tour.join() === runs[index].tour.join());
      const comparison = alone ? [timeRatioCell(summaryOf(alone), summary), same ? 'yes' : 'NO'] : ['–', '–'];
      printRow(instance.name, threads, excessCell(summary.excess), ...costCells(summary), ...comparison);
      alone ??= runs;
    }
    const pair = await Promise.all([1, 2].map(() => solveEach(instance, seeds, ['--threads', 1])));
    const both = summaryOf(pair.flat());
    const ceiling = timesCell((2 * summaryOf(alone ?? []).seconds) / both.seconds);
    printRow(instance.name, '1, twice at once', excessCell(both.excess), ...costCells(both), ceiling, '–');
  }
}
