// The simulator's error against real workers in network namespaces, behind delayed links. It needs Linux.
import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { withCluster } from './harness/cluster.js';
import { instanceNamed } from './harness/instances.js';
import type { Argument } from './harness/measure.js';
import { NamespaceNetwork } from './harness/namespaces.js';
import { type BenchOptions, UsageError } from './harness/options.js';
import { percent, startTable } from './harness/table.js';
import { BIN } from './harness/twintour.js';

/** One job that a single population solves, and one that is solved by regions. */
const INSTANCES = ['uniform3000', 'uniform30000'];
/** The latency is from one machine to another, so half of it lies on each side of the broker. */
const LINKS = [
  { latency: 2, bandwidth: 1000 },
  { latency: 40, bandwidth: 100 },
];
const WORKERS = [1, 2];
/** A real cluster's timeout. The broker's own link is not limited here. */
const LIKE_THE_CLUSTER = ['--retry-timeout', 400, '--broker-bandwidth', 1e6];
const IN_NAMESPACE = 'TWINTOUR_BENCH_IN_NAMESPACE';

export async function run({ instances = INSTANCES }: BenchOptions): Promise<void> {
  if (!process.env[IN_NAMESPACE]) return runInNamespace(instances);
  const network = new NamespaceNetwork();
  const printRow = startTable('instance', 'link', 'workers', 'simulated, s', 'real, s', 'error', 'same tour');
  try {
    for (const { latency, bandwidth } of LINKS) {
      const route = async (port: number) => ({
        url: `nats://${await network.relay(port, latency / 2)}`,
        prefix: await network.addMachine(bandwidth),
      });
      await withCluster(async ({ url, start }) => {
        for (const workers of WORKERS) {
          await start('worker');
          for (const name of instances) {
            const { file } = instanceNamed(name);
            const link = ['--latency', latency, '--bandwidth', bandwidth, ...LIKE_THE_CLUSTER];
            const simulated = await resultOf('simulate', file, '--hosts', workers, ...link);
            const real = await resultOf('solve', file, '--nats', url, '--min-workers', workers);
            const times = [simulated.seconds.toFixed(2), real.seconds.toFixed(2)];
            const error = percent(simulated.seconds / real.seconds - 1, 0);
            const isSame = simulated.tour.join() === real.tour.join();
            printRow(name, `${latency} ms, ${bandwidth} Mbit/s`, workers, ...times, error, isSame ? 'yes' : 'NO');
          }
        }
      }, route);
    }
  } finally {
    network.close();
  }
}

/** Runs this suite again in a new network namespace, so that it cannot change the machine's own network. */
function runInNamespace(instances: string[]): void {
  const suite = [process.execPath, ...process.execArgv, process.argv[1], 'prediction', '--instances', instances.join()];
  const env = { ...process.env, [IN_NAMESPACE]: '1' };
  const { status } = spawnSync('unshare', ['--map-root-user', '--net', ...suite], { env, stdio: 'inherit' });
  if (status !== 0) throw new UsageError('The prediction suite failed. It needs unshare, nsenter, ip and tc.');
}

/** It must not block, because the relay runs on this event loop. */
async function resultOf(...args: Argument[]): Promise<{ seconds: number; tour: string[] }> {
  const line = [BIN, ...args, '--seed', 1, '--json', '--quiet'].map(String);
  return JSON.parse((await promisify(execFile)(process.execPath, line, { maxBuffer: Infinity })).stdout);
}
