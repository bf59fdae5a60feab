// How often `--effort thorough` finds the optimum, and how soon: each run stops when it has.

import { COST_COLUMNS, costCells, excessCell, grouped, summaryOf } from './harness/figures.js';
import { tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { solveEach } from './harness/twintour.js';

const MAX_CITIES = 3100;
const WANTED_SHARE = 0.9;

export async function run({ instances: names, seeds = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] }: BenchOptions): Promise<void> {
  const instances = tsplibInstances(names)
    .filter(({ cities, hasCoordinates }) => names || (hasCoordinates && cities <= MAX_CITIES))
    .sort((a, b) => a.cities - b.cities);
  const printRow = startTable('instance', 'cities', 'optimal in', 'worst excess', ...COST_COLUMNS);

  const missed: string[] = [];
  for (const instance of instances) {
    const runs = await solveEach(instance, seeds, [
      '--effort',
      'thorough',
      '--optimum',
      instance.optimum,
      '--epsilon',
      0,
    ]);
    const found = runs.filter(({ length }) => length === instance.optimum).length;
    const summary = summaryOf(runs);
    if (found < WANTED_SHARE * runs.length) missed.push(instance.name);
    printRow(
      instance.name,
      grouped(instance.cities),
      `${found} of ${runs.length}`,
      excessCell(summary.worstExcess),
      ...costCells(summary),
    );
  }
  const met = `${instances.length - missed.length} of ${instances.length} instances`;
  const but = missed.length > 0 ? `, and not on ${missed.join(', ')}` : '';
  console.log(
    `\nAt least ${100 * WANTED_SHARE}% of runs were optimal on ${met}${but}. Each run stopped at the optimum.`,
  );
}
