import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findNatsServer } from '../../packages/cluster/src/nats-binary.js';
import { startNatsServer } from '../../packages/cluster/src/nats-server.js';
import { ROOT, scratchFolder } from './command.js';

export function natsBinary() {
  return findNatsServer(join(ROOT, '.cache'));
}

/** A real broker on a free loopback port, which ends with the test. `restart` starts it again once it has stopped. */
export async function startBroker({ storeFolder = scratchFolder(), ...options } = {}) {
  const broker = await startNatsServer({ binary: await natsBinary(), storeFolder, ...options });
  onTestFinished(() => broker.stop('SIGKILL'));
  return { ...broker, storeFolder, restart: () => startBroker({ ...options, storeFolder, port: broker.port }) };
}

/** Three brokers that form one cluster. Each is named by its index in `nodes`. */
export async function startBrokerCluster() {
  const routes = (await freePorts(3)).map((port) => `nats://127.0.0.1:${port}`);
  const nodes = await Promise.all(
    routes.map((route, index) =>
      startBroker({
        args: ['-n', `${index}`, '--cluster_name', 'test', '--cluster', route, '--routes', routes.join()],
      }),
    ),
  );
  return { nodes, url: nodes.map(({ url }) => url).join() };
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
