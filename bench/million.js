// Huge inputs under a time limit, and under a tenth of it. Every size has the same time for each of its cities.
import { COST_COLUMNS, costCells, grouped, secondsCell, summaryOf, timesCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import { solveEach } from './harness/twintour.js';
import { mean, startTable } from './table.js';

const INSTANCES = ['uniform100000', 'uniform1000000'];
const SHARES = [0.1, 1];

export async function run({ instances: names = INSTANCES, seeds = [1], timeLimit }) {
  const instances = names.map(instanceNamed).sort((a, b) => a.cities - b.cities);
  const columns = ['length over √(N·area)', ...COST_COLUMNS, 'worst overrun', "memory over the smallest's"];
  const printRow = startTable('instance', 'cities', 'time limit', ...columns);

  const firstPeaksMb = new Map();
  for (const instance of instances) {
    const { name, cities } = instance;
    const unit = Math.sqrt(cities * (await areaOf(instance)));
    for (const share of SHARES) {
      const limit = (share * timeLimit * cities) / instances.at(-1).cities;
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
        timesCell(summary.peakMb / firstPeaksMb.get(share)),
      );
    }
  }
}

/** Of the cities' bounding box. */
async function areaOf({ file }) {
  const { readProblem } = await import('../dist/index.js');
  const { x, y } = (await readProblem(file)).cities;
  const spanOf = (values) => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  return spanOf(x) * spanOf(y);
}
