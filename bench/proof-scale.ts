// The gap that a proof leaves after a minute on large instances, and what a second thread gains on a large tree.

import { excessCell, grouped, secondsCell, timesCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { mean, startTable } from './harness/table.js';
import { solve, solveEach } from './harness/twintour.js';

const LARGE = ['pcb3038', 'fnl4461'];
const SECONDS = 60;
/** Cuts gain little on this instance, so narrowing its gap to `EPSILON` is nearly all branching. */
const BRANCHING = 'ts225';
const EPSILON = 0.022;

export async function run({ instances: names = LARGE, seeds = [1] }: BenchOptions): Promise<void> {
  const printGap = startTable('instance', 'length', 'lower bound', 'proven gap');
  for (const name of names) {
    const { length, lowerBound } = await solve(instanceNamed(name), 1, ['--prove', '--time-limit', SECONDS]);
    printGap(
      name,
      grouped(length),
      grouped(lowerBound ?? Number.NaN),
      excessCell(length / (lowerBound ?? Number.NaN) - 1),
    );
  }

  console.log();
  const printSpeed = startTable('instance', 'threads', 'wall time', 'speed-up');
  let alone: number | undefined;
  for (const threads of [1, 2]) {
    const runs = await solveEach(instanceNamed(BRANCHING), seeds, [
      '--prove',
      '--epsilon',
      EPSILON,
      '--threads',
      threads,
    ]);
    const seconds = mean(runs.map((each) => each.seconds));
    alone ??= seconds;
    printSpeed(BRANCHING, threads, secondsCell(seconds), timesCell(alone / seconds));
  }
}
