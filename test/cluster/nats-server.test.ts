import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findNatsServer } from '../../packages/local-cluster/src/nats-binary.js';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';

test('a broker that cannot start says why', async () => {
  const { port } = await startBroker();
  await expect(startBroker({ port })).rejects.toThrow(/address already in use/);
});

test('with no nats-server to be had, the error says how to get one', async () => {
  const empty = scratchFolder();
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('PATH', empty).stubEnv('NATS_SERVER_BIN', '');
  await expect(findNatsServer(empty)).rejects.toThrow(/No nats-server was found.*Install version 2.9/);
  vi.stubEnv('NATS_SERVER_BIN', join(empty, 'missing'));
  await expect(findNatsServer(empty)).rejects.toThrow(/NATS_SERVER_BIN names .*missing/);
});
