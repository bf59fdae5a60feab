// Clustered cities under short time limits, on a quiet machine and with four times the limit on a busy one.
// Where no best length is known, the excess is over the default solve without a limit.
import { spawn } from 'node:child_process';
import { excessCell, secondsCell, summaryOf } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { solve, solveEach } from './harness/twintour.js';

const INSTANCES = ['clustered10000', 'C31k.0'];
const LIMITS = [1, 2, 4];
const BUSY_FACTOR = 4;
const SPINNERS = 2;

export async function run({ instances = INSTANCES, seeds = [1] }: BenchOptions): Promise<void> {
  const printRow = startTable('instance', 'time limit', 'excess', `busy, with ${BUSY_FACTOR} times the limit`);
  for (const named of instances.map(instanceNamed)) {
    const instance = Number.isNaN(named.optimum) ? { ...named, optimum: (await solve(named, 1)).length } : named;
    const excessAt = async (limit: number): Promise<string> =>
      excessCell(summaryOf(await solveEach(instance, seeds, ['--time-limit', limit])).excess);
    for (const limit of LIMITS) {
      printRow(
        named.name,
        secondsCell(limit),
        await excessAt(limit),
        await whileBusy(() => excessAt(BUSY_FACTOR * limit)),
      );
    }
  }
}

/** Each spinning program has a session of its own, so that the scheduler gives it a full share. */
async function whileBusy<Result>(action: () => Promise<Result>): Promise<Result> {
  const spin = `const parent = process.ppid; while (process.ppid === parent);`;
  const spinners = Array.from({ length: SPINNERS }, () =>
    spawn(process.execPath, ['-e', spin], { detached: true, stdio: 'ignore' }),
  );
  try {
    return await action();
  } finally {
    for (const spinner of spinners) spinner.kill('SIGKILL');
  }
}
