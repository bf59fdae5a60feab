// Two one-thread workers over NATS against one, beside two independent solves, and the broker's traffic.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { type Route, withCluster } from './harness/cluster.js';
import { secondsCell, timesCell } from './harness/figures.js';
import { instanceNamed } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { mean, startTable } from './harness/table.js';
import { solve } from './harness/twintour.js';

export async function run({ instances = ['uniform30000'], seeds: [seed] = [1] }: BenchOptions): Promise<void> {
  const columns = ['one worker', 'two workers', 'speed-up', 'of two independent solves', 'share'];
  const printRow = startTable('instance', ...columns, 'MB/s for each thread', 'same tour');
  for (const instance of instances.map(instanceNamed)) {
    const alone = await solve(instance, seed, ['--threads', 1]);
    const pair = await Promise.all([1, 2].map(() => solve(instance, seed, ['--threads', 1])));
    const independent = (2 * alone.seconds) / mean(pair.map(({ seconds }) => seconds));

    const traffic = { bytes: 0 };
    await withCluster(async ({ url, start }) => {
      await start('worker');
      const one = await solve(instance, seed, ['--nats', url]);
      await start('worker');
      traffic.bytes = 0;
      const two = await solve(instance, seed, ['--nats', url, '--min-workers', 2]);
      const speedUp = one.seconds / two.seconds;
      const cells = [secondsCell(one.seconds), secondsCell(two.seconds), timesCell(speedUp), timesCell(independent)];
      const isSame = [one, two].every(({ tour }) => String(tour) === String(alone.tour));
      const rate = traffic.bytes / 1e6 / two.seconds / 2;
      printRow(instance.name, ...cells, (speedUp / independent).toFixed(2), rate.toFixed(3), isSame ? 'yes' : 'NO');
    }, countingRoute(traffic));
  }
}

/** Counts every byte between the services and the broker, in both directions. */
function countingRoute(traffic: { bytes: number }): Route {
  return async (brokerPort) => {
    const proxy = createServer({ noDelay: true }, (service) => {
      const broker = connect({ port: brokerPort, host: '127.0.0.1', noDelay: true });
      for (const [from, to] of [
        [service, broker],
        [broker, service],
      ]) {
        from.on('data', ({ length }) => {
          traffic.bytes += length;
        });
        from.on('error', () => to.destroy()).pipe(to);
      }
    });
    await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
    return { url: `nats://127.0.0.1:${(proxy.address() as AddressInfo).port}`, prefix: [] };
  };
}
