import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, scratchFolder, start, twintour, twintourJson } from '../support/command.js';
import { HELD, SHUT_GATE } from '../support/gate.js';
import { startBroker } from '../support/nats.js';
import { essenceOf, randomPoints, startCluster, until, viewWhen } from '../support/nats-cluster.js';

function citiesFile(count) {
  const file = join(scratchFolder(), 'cities.csv');
  writeFileSync(file, ['id,x,y', ...randomPoints(count).map((point, city) => `stop ${city},${point}`)].join('\n'));
  return file;
}

test('a job that is submitted before any service has run outlives its broker, and is solved later', async () => {
  const file = citiesFile(40);
  const first = await startBroker();
  const jobs = (...args) => twintourJson(['jobs', ...args, '--nats', first.url]);
  const { id } = await twintourJson(['solve', file, '--seed', 1, '--detach', '--nats', first.url]);
  await first.stop('SIGKILL');
  const broker = await first.restart();
  expect(await jobs('show', id)).toMatchObject({ id, cities: 40, state: 'queued', waitingFor: 'a coordinator' });

  const { addWorker } = await startCluster({ broker, workers: 0 });
  const { stdout: table } = await twintour(['jobs', 'list'], { env: { TWINTOUR_NATS_URL: broker.url } });
  expect(table).toMatch(new RegExp(`${id} +cities +40 .* queued, waiting for workers: none is connected`));

  addWorker();
  const output = join(file, '../route.csv');
  const result = await jobs('wait', id, '--output', output);
  expect(essenceOf(result)).toEqual(essenceOf(await twintourJson(['solve', file, '--seed', 1])));
  expect(readFileSync(output, 'utf8').match(/stop \d+/g)).toEqual(result.tour);

  expect(await jobs('remove', id)).toEqual({ id, removed: true });
  const gone = await twintour(['jobs', 'show', id, '--nats', broker.url]);
  expect(gone).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(`There is no job "${id}"`) });
});

test('Ctrl-C and `jobs cancel` each stop a job, and keep its best tour', async () => {
  const { url, client } = await startCluster({ workers: 1, gate: SHUT_GATE });
  const flags = ['solve', citiesFile(HELD.cities), '--seed', 1, '--nats', url];

  const solving = start(process.execPath, [BIN, ...flags, '--json']);
  const { id: first } = await until(async () => (await client.list()).jobs[0]);
  await viewWhen(client, first, ({ progress }) => progress);
  solving.child.kill('SIGINT');
  const { status, stdout } = await solving.finished;
  expect(status).toBe(130);
  expect(JSON.parse(stdout).stopReason).toBe('cancelled');
  expect(new Set(JSON.parse(stdout).tour).size).toBe(HELD.cities);

  const { id } = await twintourJson([...flags, '--detach']);
  await viewWhen(client, id, ({ progress }) => progress);
  await expect(client.remove(id)).rejects.toMatchObject({ code: 'JOB_RUNNING' });
  await twintourJson(['jobs', 'cancel', id, '--nats', url]);
  expect((await client.wait(id)).result.stopReason).toBe('cancelled');
  expect((await client.get(id)).state).toBe('cancelled');
});

test.each([
  [['jobs', 'list'], /Name the broker/],
  [['worker', '--nats', 'http://127.0.0.1:1'], /must be nats:\/\/HOST:PORT/],
  [['coordinator', '--retention', '5'], /with a unit/],
  [['solve', 'cities.csv', '--detach', '--output', 'a.tour'], /--detach does not wait/],
])('%j is refused as bad usage', async (args, cause) => {
  expect(await twintour(args, { env: {} })).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});
