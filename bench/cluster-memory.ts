// The peak memory of a worker and a coordinator, beside the estimate by which jobs are placed. It needs Linux.
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { jobOf, memoryNeeded } from '@twintour/actors';
import type { NamedCities } from '@twintour/geometry';
import { SERVICE_BYTES, workerBytesFor } from '../packages/cluster/src/coordinator/scheduling/memory.js';
import { withCluster } from './harness/cluster.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { startTable } from './harness/table.js';
import { importLibrary } from './harness/twintour.js';

/** A limit on generations asks for one population over the whole tour. Without it, large problems go by regions. */
const PLANS = { population: { actors: 20, maxGenerations: 2 }, default: { timeLimit: 10 } };

function peakMb({ pid }: ChildProcess): number {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024);
}

export async function run({ instances = ['uniform30000', 'uniform300000'] }: BenchOptions): Promise<void> {
  const { readProblem } = await importLibrary();
  const printRow = startTable('Instance', 'plan', 'actors', 'worker, MB', 'estimate', 'coordinator, MB', 'estimate');
  for (const [name, plan] of instances.flatMap((name) => Object.keys(PLANS).map((plan) => [name, plan]))) {
    const options = { seed: 1, ...PLANS[plan as keyof typeof PLANS] };
    const problem = await readProblem(instanceNamed(name).file);
    // The public type of a problem hides its coordinates.
    const need = memoryNeeded(jobOf(problem as unknown as NamedCities, options, options.seed));
    await withCluster(async ({ cluster, leader, start }) => {
      const worker = await start('worker');
      const { actors } = await (await cluster.submit(problem, options)).result();
      const [onWorker, onLeader] = [workerBytesFor(1, actors, need), SERVICE_BYTES + need.coordinatorBytes].map(
        (bytes) => Math.ceil(bytes / 2 ** 20),
      );
      printRow(name, plan, actors, peakMb(worker), onWorker, peakMb(leader), onLeader);
    });
  }
}
