// The simulator's predicted time for one and two hosts, beside real threads and real workers.
import { withCluster } from './harness/cluster.js';
import { instanceNamed } from './harness/instances.js';
import type { Argument } from './harness/measure.js';
import { median, percent, startTable } from './harness/table.js';
import { twintour } from './harness/twintour.js';

const INSTANCES = ['pr1002', 'pcb3038', 'usa13509'];
const REPEATS = 3;

export async function run(): Promise<void> {
  const files = INSTANCES.map((name) => instanceNamed(name).file);
  const printRow = startTable('instance', 'hosts', 'simulated, s', 'workers, s', 'error', 'threads, s', 'error');
  await withCluster(async ({ url, start }) => {
    for (const hosts of [1, 2]) {
      await start('worker');
      for (const [index, file] of files.entries()) {
        const simulated = secondsOf('simulate', file, '--hosts', hosts);
        const beside = (...flags: Argument[]): string[] => {
          const real = median(Array.from({ length: REPEATS }, () => secondsOf('solve', file, ...flags)));
          return [real.toFixed(2), percent(simulated / real - 1, 0)];
        };
        const onWorkers = beside('--nats', url, '--min-workers', hosts);
        printRow(INSTANCES[index], hosts, simulated.toFixed(2), ...onWorkers, ...beside('--threads', hosts));
      }
    }
  });
}

function secondsOf(...args: Argument[]): number {
  return JSON.parse(twintour(...args, '--seed', 1, '--json', '--quiet')).seconds;
}
