import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, scratchFolder, twintour } from '../support/command.js';
import { randomPoints } from '../support/nats-cluster.js';
import { expectTourOf, PATIENCE, SQUARE, startCluster } from './support.js';

async function started(args, env = {}) {
  const cluster = await startCluster(args, env);
  onTestFinished(() => cluster.stop());
  return cluster;
}

/** The addresses at which a part still answers. A broker that is there greets in a protocol of its own. */
async function survivors({ broker, coordinator, workers }) {
  const urls = [broker, coordinator, ...workers].map(({ url }) => url.replace('nats:', 'http:'));
  const answers = await Promise.all(urls.map((url) => fetch(url).catch((error) => error.cause.code)));
  return urls.filter((_, index) => answers[index] !== 'ECONNREFUSED');
}

test.each([
  ['SIGINT', 0],
  ['SIGKILL', null],
])('after %s it leaves no process and no file', async (signal, status) => {
  const TMPDIR = scratchFolder();
  const { parts, stop } = await started(['--workers', 2], { TMPDIR });
  expect(await survivors(parts)).toHaveLength(4);
  expect(readdirSync(TMPDIR)).toHaveLength(1);
  expect((await stop(signal)).status).toBe(status);
  await expect.poll(async () => [...(await survivors(parts)), ...readdirSync(TMPDIR)], PATIENCE).toEqual([]);
});

test('it goes on without a worker, and keeps jobs in --data', async () => {
  const data = scratchFolder();
  const first = await started(['--workers', 2, '--data', data]);
  process.kill(first.parts.workers[1].pid, 'SIGKILL');
  const points = randomPoints(40);
  const { id } = await first.api.submit({ points });
  const result = await first.api.result(id);
  expectTourOf(points, result);
  expect((await first.stop('SIGKILL')).stderr).toContain('The worker 2 ended with signal SIGKILL.');
  await expect.poll(() => survivors(first.parts), PATIENCE).toEqual([]);

  const second = await started(['--workers', 0, '--data', data]);
  expect(await second.api.result(id)).toEqual(result);
});

test('it stops when its broker does', async () => {
  const { parts, finished, api } = await started(['--workers', 1]);
  expect((await api.solve(SQUARE)).length).toBe(40);
  process.kill(parts.broker.pid, 'SIGKILL');
  expect(await finished).toMatchObject({ status: 1, stderr: expect.stringContaining('The broker ended') });
  await expect.poll(() => survivors(parts), PATIENCE).toEqual([]);
});

test('it says why it cannot start', async () => {
  const data = scratchFolder();
  const { api, parts } = await started(['--workers', 0, '--data', data]);
  await expect(startCluster(['--data', data])).rejects.toThrow('is in use by process');
  await expect(startCluster(['--data', BIN])).rejects.toThrow('not a folder');
  await expect(startCluster(['--nats-port', new URL(parts.broker.url).port])).rejects.toThrow(/^.* already in use/);
  await expect(startCluster(['--workers', 0, '--http', new URL(api.url).host])).rejects.toThrow('the port is in use');
  const { status, stderr } = await twintour(['cluster'], { env: { ...process.env, NATS_SERVER_BIN: '/no/such/file' } });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('Install version 2.9') });
});
