// Large instances under a time limit, beside the checkout in BASELINE_BIN with three times as long.
// The limit is 40 s for about 100,000 cities, 300 s for a million, and 20 minutes for ten million.
// For generated uniform cities, the excess is over the length that the optimum tends to.
import { COST_COLUMNS, costCells, excessCell, grouped, secondsCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { BASELINE, namedPeers } from './harness/peers.js';
import { startTable } from './harness/table.js';
import { BIN, type Instance, solve } from './harness/twintour.js';

const INSTANCES = ['E100k.0', 'C100k.0', 'mona-lisa100K', 'usa115475', 'sra104815'];
const BASELINE_FACTOR = 3;
/** The optimal tour of N uniform cities is about this many times √(N·area) long, at ten million cities. */
const UNIFORM_CONSTANT = 0.7126;
/** The side of the square that `twintour generate` fills. */
const SIDE = 1e6;

const limitFor = (cities: number): number => (cities < 500_000 ? 40 : cities < 5_000_000 ? 300 : 1200);

export async function run({ instances = INSTANCES, seeds = [1] }: BenchOptions): Promise<void> {
  const checkouts = [{ name: 'this', bin: BIN, factor: 1 }];
  if (namedPeers(BASELINE).length > 0) {
    checkouts.push({ name: 'baseline', bin: process.env[BASELINE.variable] as string, factor: BASELINE_FACTOR });
  }
  const printRow = startTable('instance', 'checkout', 'time limit', 'length', 'excess', ...COST_COLUMNS, 'sent');
  for (const instance of instances.map(instanceNamed).map(withReference)) {
    for (const seed of seeds) {
      for (const { name, bin, factor } of checkouts) {
        const limit = factor * limitFor(instance.cities);
        const solved = await solve(instance, seed, ['--time-limit', limit], bin);
        const cells = [grouped(solved.length), excessCell(solved.excess), ...costCells(solved)];
        printRow(instance.name, name, secondsCell(limit), ...cells, `${grouped(solved.messages.bytes / 1e6)} MB`);
      }
    }
  }
}

function withReference(instance: Instance): Instance {
  if (!instance.name.startsWith('uniform')) return instance;
  return { ...instance, optimum: UNIFORM_CONSTANT * SIDE * Math.sqrt(instance.cities) };
}
