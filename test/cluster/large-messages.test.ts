import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { connectBroker } from '../support/nats-tap.js';

test('a message larger than the broker will hold waits for a slow receiver', { timeout: 60_000 }, async () => {
  const config = join(scratchFolder(), 'nats.conf');
  writeFileSync(config, 'max_pending: 8MB');
  const { url, port } = await startBroker({ args: ['-c', config] });
  let fromBroker = null;
  const link = createServer((socket) => {
    fromBroker = connect(port, '127.0.0.1');
    for (const end of [socket, fromBroker]) end.on('error', () => {});
    socket.pipe(fromBroker).pipe(socket);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void link.close());
  await once(link, 'listening');

  const [sender, receiver] = await Promise.all([url, `127.0.0.1:${link.address().port}`].map(connectBroker));
  const received = new Promise((resolve) => receiver.subscribe('large', resolve));
  await receiver.ask('nobody', 30_000);
  const sent = randomBytes(48 * 2 ** 20);
  fromBroker.pause();
  sender.publish('large', sent);
  await sleep(1500);
  fromBroker.resume();
  expect(sent.equals(await received)).toBe(true);
});
