// The gap and the time of the lower bound, in a run that searches as little as possible.
// Where no optimum is known a tour replaces it, so the gap shown is wider than the true one.

import { COST_COLUMNS, costCells, excessCell, grouped } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { Argument } from './harness/measure.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { type Instance, solve } from './harness/twintour.js';

const INSTANCES = ['uniform1000', 'uniform5000', 'clustered5000', 'dsj1000', 'fl3795', 'usa13509', 'pla85900'];
const NO_SEARCH = ['--actors', 1, '--max-generations', 0];
const flagsForTour = ({ cities }: Instance): Argument[] => (cities > 20_000 ? ['--time-limit', 60] : []);

export async function run({ instances: names = INSTANCES }: BenchOptions): Promise<void> {
  const instances = names.map(instanceNamed);
  const printRow = startTable('instance', 'lower bound', 'compared with', 'gap', ...COST_COLUMNS);

  for (const instance of instances) {
    const bounded = await solve(instance, 1, ['--bound', ...NO_SEARCH]);
    const length = instance.optimum || (await solve(instance, 1, flagsForTour(instance))).length;
    const reference = `${instance.optimum ? 'the optimum' : 'a tour'}, ${grouped(length)}`;
    const lowerBound = bounded.lowerBound ?? Number.NaN;
    const gap = excessCell(length / lowerBound - 1);
    printRow(instance.name, grouped(lowerBound), reference, gap, ...costCells(bounded));
  }
}
