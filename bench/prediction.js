// The simulator's time for one and two hosts, beside that of real threads and real workers on the same job.
import { execFileSync } from 'node:child_process';
import { withCluster } from './cluster.js';
import { instanceNamed } from './harness/instances.js';
import { BIN } from './harness/twintour.js';
import { median, percent, startTable } from './table.js';

const INSTANCES = ['pr1002', 'pcb3038', 'usa13509'];
const REPEATS = 3;

export async function run() {
  const files = INSTANCES.map((name) => instanceNamed(name).file);
  const printRow = startTable('instance', 'hosts', 'simulated, s', 'workers, s', 'error', 'threads, s', 'error');
  await withCluster(async ({ url, start }) => {
    for (const hosts of [1, 2]) {
      await start('worker');
      for (const [index, file] of files.entries()) {
        const simulated = secondsOf('simulate', file, '--hosts', hosts);
        const beside = (...flags) => {
          const real = median(Array.from({ length: REPEATS }, () => secondsOf('solve', file, ...flags)));
          return [real.toFixed(2), percent(simulated / real - 1, 0)];
        };
        const onWorkers = beside('--nats', url, '--min-workers', hosts);
        printRow(INSTANCES[index], hosts, simulated.toFixed(2), ...onWorkers, ...beside('--threads', hosts));
      }
    }
  });
}

function secondsOf(...args) {
  return JSON.parse(execFileSync(process.execPath, [BIN, ...args, '--seed', 1, '--json', '--quiet'])).seconds;
}
