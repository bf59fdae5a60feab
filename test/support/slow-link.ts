// A TCP proxy on loopback that stands for a slow, unreliable link to a broker.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** `bytes` counts what has crossed in each direction. `cut` drops the open connections, and new ones succeed. */
export async function startSlowLink(port, bitsPerSecond) {
  const sockets = new Set();
  const bytes = { up: 0, down: 0 };
  const carry = async (from, to, direction) => {
    let freeAtMs = 0;
    for await (const chunk of from) {
      freeAtMs = Math.max(freeAtMs, performance.now() - 20) + (8000 * chunk.length) / bitsPerSecond;
      if (freeAtMs > performance.now()) await sleep(freeAtMs - performance.now());
      if (to.destroyed) return;
      bytes[direction] += chunk.length;
      to.write(chunk);
    }
  };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    const close = () => {
      for (const socket of [near, far]) sockets.delete(socket.destroy());
    };
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    Promise.race([carry(near, far, 'up'), carry(far, near, 'down')]).then(close, close);
  }).listen(0, '127.0.0.1');
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    server.close();
    cut();
  });
  await once(server, 'listening');
  return { address: `127.0.0.1:${server.address().port}`, bytes, cut };
}
