// Reconnection after a rotation, a failover or slow DNS, and brokers that are set up in less usual ways.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder, start, twintour } from '../support/command.js';
import { natsBinary, startBroker, startBrokerCluster } from '../support/nats.js';
import { startCluster, startService, until } from '../support/nats-cluster.js';
import { certificateFor, newOperator, renew, tlsConfig } from '../support/nats-credentials.js';
import { reservePort } from '../support/ports.js';
import { connectLibrary, connectPlain, expectSolves, fillStore, MB, objectsIn } from './support.js';

const LOOPBACK = 'IP:127.0.0.1';
const IS_2_9 = /v2\.9\./.test(execFileSync(await natsBinary(), ['--version'], { encoding: 'utf8' }));
const tlsUrl = ({ url }) => url.replaceAll('nats:', 'tls:');

async function readyWorker(url, args = [], options = {}) {
  const worker = startService('worker', url, ['--threads', 1, ...args], options);
  await worker.logged(/is ready/);
  return worker;
}

async function expectServicesSolve(url, args, options) {
  startService('coordinator', url, args);
  await readyWorker(url, args);
  await expectSolves(await connectLibrary(url, options));
}

test('a reconnection reads renewed certificates, and says why it fails until they are there', async () => {
  const [server, client] = [certificateFor(LOOPBACK), certificateFor('DNS:client')];
  const broker = await startBroker({ config: tlsConfig(server, `, ca_file: "${client.cert}", verify: true`) });
  const worker = await readyWorker(tlsUrl(broker), [
    '--nats-ca',
    server.cert,
    '--nats-cert',
    client.cert,
    '--nats-key',
    client.key,
  ]);
  renew(server, LOOPBACK);
  renew(client, 'DNS:client');
  await broker.stop();
  const second = await broker.restart();
  await worker.logged(/Reconnected/);

  // Now the worker has a new certificate before the broker trusts it.
  await second.stop();
  worker.child.kill('SIGSTOP');
  const third = await broker.restart();
  renew(client, 'DNS:client');
  worker.child.kill('SIGCONT');
  await worker.logged(/failed the TLS handshake/);
  third.process.kill('SIGHUP');
  await until(() => worker.logs(/Reconnected/).length === 2);
});

test('a reconnection reads a renewed credentials file', async () => {
  const operator = newOperator();
  const [revoked, renewed] = [operator.newUser(), operator.newUser()];
  const file = join(scratchFolder(), 'user.creds');
  writeFileSync(file, revoked.creds);
  const broker = await startBroker({ config: operator.config() });
  const worker = await readyWorker(broker.url, ['--nats-creds', file]);
  await broker.stop();
  writeFileSync(broker.configFile, operator.config(revoked));
  writeFileSync(file, renewed.creds);
  await broker.restart();
  await worker.logged(/Reconnected/);
});

test('TLS fails over between brokers that are named by IP address', async () => {
  const addresses = ['127.0.0.1', '127.0.0.2'];
  const certificates = addresses.map((address) => certificateFor(`IP:${address}`));
  const ca = join(scratchFolder(), 'ca.pem');
  writeFileSync(
    ca,
    execFileSync(
      'cat',
      certificates.map(({ cert }) => cert),
    ),
  );
  const port = await reservePort();
  const startAt = (index) =>
    startBroker({ port, config: tlsConfig(certificates[index]), args: ['-a', addresses[index]] });
  const first = await startAt(0);
  const worker = await readyWorker(addresses.map((address) => `tls://${address}:${port}`).join(), ['--nats-ca', ca]);
  await first.stop('SIGKILL');
  await startAt(1);
  await worker.logged(/Reconnected/);
});

test('a service leaves a broker in lame-duck mode for one that it advertised', async () => {
  const { nodes } = await startBrokerCluster({ config: 'lame_duck_grace_period: "5m", lame_duck_duration: "10m"' });
  await connectLibrary(nodes[0].url);
  const worker = await readyWorker(nodes[0].url);
  nodes[0].process.kill('SIGUSR2');
  await worker.logged(/Reconnected/);
  expect(nodes[0].process.exitCode).toBeNull();
});

test('slow DNS does not delay a reconnection', { timeout: 45_000 }, async () => {
  const broker = await startBroker();
  const env = {
    NODE_OPTIONS: `--require "${join(ROOT, 'test/support/slow-dns.cjs')}"`,
    SLOW_DNS: join(scratchFolder(), 'slow'),
  };
  const worker = await readyWorker(`broker.test:${broker.port}`, [], { env });
  writeFileSync(env.SLOW_DNS, '');
  await broker.stop('SIGKILL');
  await broker.restart();
  await worker.logged(/Reconnected/);
});

test('a dial that times out closes its socket, and a silent server is named', async () => {
  const sockets = [];
  const silent = createServer((socket) => sockets.push(socket.on('error', () => {}).resume())).listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  const worker = startService('worker', `127.0.0.1:${silent.address().port}`);
  await until(() => sockets.length === 2 && sockets[0].closed);
  await worker.logged(/sends nothing.*handshake_first: use tls:/);
});

// The option exists from NATS 2.10 on, so on 2.9 a TLS proxy in front of the broker gives the same order of events.
test('a broker with handshake_first is detected', async () => {
  const certificate = certificateFor(LOOPBACK);
  const broker = await startBroker({ config: IS_2_9 ? null : tlsConfig(certificate, ', handshake_first: true') });
  const url = IS_2_9 ? await startTlsProxy(certificate, broker.port) : tlsUrl(broker);
  await expectServicesSolve(url, ['--nats-ca', certificate.cert], { ca: certificate.cert });
});

async function startTlsProxy({ cert, key }, port) {
  const proxy = createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (near) => {
    pipeline(near, connect(port, '127.0.0.1'), near, () => {});
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close());
  await once(proxy, 'listening');
  return `tls://127.0.0.1:${proxy.address().port}`;
}

test.each([
  ['in the clear', false],
  ['with TLS', true],
])('a broker at its max_connections is named %s, and a service waits for a free one', async (_, hasTls) => {
  const certificate = certificateFor(LOOPBACK);
  const { url } = await startBroker({ config: `max_connections: 1\n${hasTls ? tlsConfig(certificate) : ''}` });
  const occupant = await connectLibrary(url, hasTls ? { ca: certificate.cert } : {});
  const worker = startService('worker', url, hasTls ? ['--nats-ca', certificate.cert] : []);
  await worker.logged(/max_connections/);
  await occupant.close();
  await worker.logged(/is ready/);
});

test('an account that requires max_bytes gets buckets within its quota', async () => {
  const jetstream = `{ max_file: ${16 * MB}, max_bytes_required: true }`;
  const broker = await startBroker({
    config: `accounts { A { jetstream: ${jetstream}, users: [{ user: a, password: b }] } }`,
  });
  const url = broker.url.replace('//', '//a:b@');
  await expectServicesSolve(url, [], {});
  expect((await fillStore(await connectLibrary(url), [50_000])).length).toBeGreaterThan(3);
  const { config } = await objectsIn(await connectPlain(broker.url, { user: 'a', pass: 'b' }));
  expect(config.max_bytes).toBeLessThanOrEqual(8 * MB);
});

test('a group of two brokers is named, and works with --replicas 2', async () => {
  const broker = await startBrokerCluster({ size: 2 });
  const waiting = startService('coordinator', broker.url);
  await until(() =>
    waiting.logs(/Waiting for the store/).some(({ cause }) => /Start a third.*--replicas 2/.test(cause)),
  );
  await waiting.kill();
  await expectSolves(
    await connectLibrary((await startCluster({ broker, workers: 1, coordinatorArgs: ['--replicas', 2] })).url),
  );
});

test('a leaf node reaches the store in a JetStream domain, and the missing flag is named', async () => {
  const [hubPort, leafPort] = [await reservePort(), await reservePort()];
  await startBroker({ config: `jetstream { domain: hub }\nleafnodes { listen: "127.0.0.1:${hubPort}" }` });
  const config = join(scratchFolder(), 'leaf.conf');
  writeFileSync(
    config,
    `listen: "127.0.0.1:${leafPort}"\nleafnodes { remotes: [{ url: "nats://127.0.0.1:${hubPort}" }] }`,
  );
  const leaf = start(await natsBinary(), ['-c', config]);
  onTestFinished(() => void leaf.child.kill('SIGKILL'));
  await until(() => leaf.output.stderr.includes('Server is ready'));

  const url = `nats://127.0.0.1:${leafPort}`;
  expect((await twintour(['jobs', 'list', '--nats', url])).stderr).toMatch(
    /name the JetStream domain with --nats-domain/,
  );
  await expectServicesSolve(url, ['--nats-domain', 'hub'], { domain: 'hub' });
});
