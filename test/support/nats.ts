// Starts real brokers for tests, alone or in a group.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findNatsServer } from '../../packages/local-cluster/src/nats-binary.js';
import { startNatsServer } from '../../packages/local-cluster/src/nats-server.js';
import { ROOT, scratchFolder } from './command.js';
import { reservePort } from './ports.js';

export function natsBinary() {
  return findNatsServer(join(ROOT, '.cache'));
}

/**
 * A real broker on a free loopback port, which ends with the test. `config` is the text of its `configFile`.
 * `restart` starts it again once it has stopped.
 */
export async function startBroker({ storeFolder = scratchFolder(), config = null, ...options } = {}) {
  const configFile = config && join(scratchFolder(), 'nats.conf');
  if (configFile) {
    writeFileSync(configFile, config);
    options.args = ['-c', configFile, ...(options.args ?? [])];
  }
  options.port ??= await reservePort();
  const broker = await startNatsServer({ binary: await natsBinary(), storeFolder, ...options });
  onTestFinished(() => broker.stop('SIGKILL'));
  return { ...broker, storeFolder, configFile, restart: () => startBroker({ ...options, storeFolder }) };
}

/** Brokers that form one group. Each is named by its index in `nodes`. */
export async function startBrokerCluster({ size = 3, config = null, args = [] } = {}) {
  const routes = (await Promise.all(Array.from({ length: size }, reservePort))).map(
    (port) => `nats://127.0.0.1:${port}`,
  );
  const nodes = await Promise.all(
    routes.map((route, index) =>
      startBroker({
        config,
        args: ['-n', `${index}`, '--cluster_name', 'test', '--cluster', route, '--routes', routes.join(), ...args],
      }),
    ),
  );
  return { nodes, url: nodes.map(({ url }) => url).join() };
}
