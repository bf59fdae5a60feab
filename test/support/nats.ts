import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findNatsServer } from '../../packages/cluster/src/nats-binary.js';
import { startNatsServer } from '../../packages/cluster/src/nats-server.js';
import { ROOT, scratchFolder } from './command.js';

export function natsBinary() {
  return findNatsServer(join(ROOT, '.cache'));
}

/** A real broker on a free loopback port, which ends with the test. */
export async function startBroker({ storeFolder = scratchFolder(), ...options } = {}) {
  const broker = await startNatsServer({ binary: await natsBinary(), storeFolder, ...options });
  onTestFinished(() => broker.stop('SIGKILL'));
  return { ...broker, storeFolder };
}
