// Reserves loopback ports for tests that run in parallel.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Below the ports that any system hands out by itself, whether to a listener on port 0 or to a connection. */
const [FIRST, COUNT] = [20_000, 10_000];

let turn = process.pid * 50;

/**
 * A loopback TCP port that stays this test's even while nothing listens there, as when a server is yet to start or is
 * restarting. Tests in other processes keep off it, since this one holds the UDP port of the same number.
 */
export async function reservePort() {
  for (let tried = 0; tried < COUNT; tried++) {
    const port = FIRST + (turn++ % COUNT);
    const claim = createSocket('udp4');
    if ((await listens(claim.bind(port, '127.0.0.1'))) && (await isFree(port))) {
      onTestFinished(() => void claim.close());
      return port;
    }
    claim.close();
  }
  throw new Error(`No port from ${FIRST} to ${FIRST + COUNT - 1} is free.`);
}

async function isFree(port) {
  const probe = createServer().listen(port, '127.0.0.1');
  if (!(await listens(probe))) return false;
  await once(probe.close(), 'close');
  return true;
}

function listens(socket) {
  return once(socket, 'listening').then(
    () => true,
    (error) => (error.code === 'EADDRINUSE' ? false : Promise.reject(error)),
  );
}
