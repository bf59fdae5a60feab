import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findNatsServer } from '../../packages/local-cluster/src/nats-binary.js';
import { startNatsServer } from '../../packages/local-cluster/src/nats-server.js';
import { ROOT, scratchFolder } from './command.js';
import { reservePort } from './ports.js';

export function natsBinary() {
  return findNatsServer(join(ROOT, '.cache'));
}

/** A real broker on a free loopback port, which ends with the test. `restart` starts it again once it has stopped. */
export async function startBroker({ storeFolder = scratchFolder(), ...options } = {}) {
  options.port ??= await reservePort();
  const broker = await startNatsServer({ binary: await natsBinary(), storeFolder, ...options });
  onTestFinished(() => broker.stop('SIGKILL'));
  return { ...broker, storeFolder, restart: () => startBroker({ ...options, storeFolder }) };
}

/** Three brokers that form one cluster. Each is named by its index in `nodes`. */
export async function startBrokerCluster() {
  const routes = (await Promise.all([1, 2, 3].map(reservePort))).map((port) => `nats://127.0.0.1:${port}`);
  const nodes = await Promise.all(
    routes.map((route, index) =>
      startBroker({
        args: ['-n', `${index}`, '--cluster_name', 'test', '--cluster', route, '--routes', routes.join()],
      }),
    ),
  );
  return { nodes, url: nodes.map(({ url }) => url).join() };
}
