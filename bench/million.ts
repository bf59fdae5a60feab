// Length, memory and overrun on 100,000 and 1,000,000 cities, under a time limit and a tenth of it.
// Every size has the same time per city.

import { readProblem } from '@twintour/formats';
import { COST_COLUMNS, costCells, grouped, secondsCell, summaryOf, timesCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import { type BenchOptions, UsageError } from './harness/options.js';
import { mean, startTable } from './harness/table.js';
import { type Instance, solveEach } from './harness/twintour.js';

const INSTANCES = ['uniform100000', 'uniform1000000'];
const SHARES = [0.1, 1];

export async function run({ instances: names = INSTANCES, seeds = [1], timeLimit }: BenchOptions): Promise<void> {
  const instances = names.map(instanceNamed).sort((a, b) => a.cities - b.cities);
  const columns = ['length over √(N·area)', ...COST_COLUMNS, 'worst overrun', "memory over the smallest's"];
  const printRow = startTable('instance', 'cities', 'time limit', ...columns);

  const firstPeaksMb = new Map<number, number>();
  for (const instance of instances) {
    const { name, cities } = instance;
    const unit = Math.sqrt(cities * (await areaOf(instance)));
    for (const share of SHARES) {
      const limit = (share * timeLimit * cities) / instances[instances.length - 1].cities;
      const runs = await solveEach(instance, seeds, ['--time-limit', limit]);
      const summary = summaryOf(runs);
      if (!firstPeaksMb.has(share)) firstPeaksMb.set(share, summary.peakMb);
      printRow(
        name,
        grouped(cities),
        secondsCell(limit),
        (mean(runs.map(({ length }) => length)) / unit).toFixed(4),
        ...costCells(summary),
        secondsCell(Math.max(0, ...runs.map(({ seconds }) => seconds - limit))),
        timesCell(summary.peakMb / (firstPeaksMb.get(share) ?? Number.NaN)),
      );
    }
  }
}

/** The area of the cities' bounding box. */
async function areaOf({ name, file }: Instance): Promise<number> {
  const { cities } = await readProblem(file);
  if (!('x' in cities)) throw new UsageError(`${name} has no coordinates.`);
  const { x, y } = cities;
  const spanOf = (values: Float64Array): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  return spanOf(x) * spanOf(y);
}
