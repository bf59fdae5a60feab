// The lower bound, timed in a run that searches as little as it can. Where no optimum is known, a tour stands in for
// it, so that the gap shown is wider than the true one.
import { COST_COLUMNS, costCells, excessCell, grouped } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import { solve } from './harness/twintour.js';
import { startTable } from './table.js';

const INSTANCES = ['uniform1000', 'uniform5000', 'clustered5000', 'dsj1000', 'fl3795', 'usa13509', 'pla85900'];
const NO_SEARCH = ['--actors', 1, '--max-generations', 0];
const flagsForTour = ({ cities }) => (cities > 20_000 ? ['--time-limit', 60] : []);

export async function run({ instances: names = INSTANCES }) {
  const instances = names.map(instanceNamed);
  const printRow = startTable('instance', 'lower bound', 'compared with', 'gap', ...COST_COLUMNS);

  for (const instance of instances) {
    const bounded = await solve(instance, 1, ['--bound', ...NO_SEARCH]);
    const length = instance.optimum || (await solve(instance, 1, flagsForTour(instance))).length;
    const reference = `${instance.optimum ? 'the optimum' : 'a tour'}, ${grouped(length)}`;
    const gap = excessCell(length / bounded.lowerBound - 1);
    printRow(instance.name, grouped(bounded.lowerBound), reference, gap, ...costCells(bounded));
  }
}
