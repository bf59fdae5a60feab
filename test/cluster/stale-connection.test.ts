import { expect, onTestFinished, test } from 'vitest';
import { startBroker } from '../support/nats.js';
import { until } from '../support/nats-cluster.js';
import { connectBroker } from '../support/nats-tap.js';

/** More than the operating system holds for a socket that nobody reads. */
const BACKLOG_MEGABYTES = 64;

test('a silent broker is given up although bytes still wait to be sent to it', { timeout: 120_000 }, async () => {
  const { url, process: server } = await startBroker();
  const broker = await connectBroker(url);
  server.kill('SIGSTOP');
  onTestFinished(() => void server.kill('SIGCONT'));
  for (let sent = 0; sent < BACKLOG_MEGABYTES; sent++) broker.publish('backlog', new Uint8Array(1_000_000));
  await until(() => !broker.connected);

  server.kill('SIGCONT');
  await until(() => broker.connected);
  const echo = new Promise((resolve) => broker.subscribe('echo', resolve));
  broker.publish('echo', Uint8Array.of(7));
  expect([...(await echo)]).toEqual([7]);
});
