// Large jobs over a link of 4 Mbit/s that breaks.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, scratchFolder, start } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { randomPoints, startCluster, startService, until } from '../support/nats-cluster.js';
import { startSlowLink } from '../support/slow-link.js';
import { connectLibrary, connectPlain, MB, objectsIn } from './support.js';

const BITS_PER_SECOND = 4e6;
/** As a CSV file, whose rows are stored too, these make a request of about 4 MB. */
const CITIES = 110_000;
const CUT_AT_BYTES = 2.5 * MB;

function startCommand(...args) {
  const running = start(process.execPath, [BIN, ...args]);
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}

function largeFile() {
  const file = join(scratchFolder(), 'cities.csv');
  writeFileSync(file, ['x,y', ...randomPoints(CITIES)].join('\n'));
  return file;
}

test('a large job is submitted and fetched with progress shown, and each transfer resumes after a cut', async () => {
  const { broker, url } = await startCluster({ workers: 0 });
  const link = await startSlowLink(broker.port, BITS_PER_SECOND);
  const transfer = async (direction, ...args) => {
    const running = startCommand(...args, '--json', '--nats', link.address);
    await until(() => link.bytes[direction] > CUT_AT_BYTES);
    link.cut();
    const { status, stdout, stderr } = await running.finished;
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(new RegExp(`${direction}loading \\d+%`));
    return JSON.parse(stdout);
  };
  const { id } = await transfer('up', 'solve', largeFile(), '--detach');
  const plain = await connectPlain(url);
  // Starting over would have cost all that had crossed before the cut.
  expect(link.bytes.up - (await objectsIn(plain)).state.bytes).toBeLessThan(CUT_AT_BYTES / 2);

  await (await connectLibrary(url)).job(id).cancel();
  const { tour } = await transfer('down', 'jobs', 'wait', id);
  expect(new Set(tour).size).toBe(CITIES);
  expect(link.bytes.down - (await objectsIn(plain)).state.bytes).toBeLessThan(CUT_AT_BYTES / 2);
});

test('Ctrl-C during an upload stores nothing', async () => {
  const { url, port } = await startBroker();
  const link = await startSlowLink(port, BITS_PER_SECOND);
  const running = startCommand('solve', largeFile(), '--nats', link.address);
  await until(() => link.bytes.up > MB / 4);
  running.child.kill('SIGINT');
  expect(await running.finished).toMatchObject({ status: 130, stderr: expect.stringContaining('no job was stored') });
  expect((await objectsIn(await connectPlain(url))).jobs).toEqual([]);
});

test('a coordinator keeps its lease while it reads a large job over a slow link', async () => {
  const { url, port } = await startBroker();
  const job = await (await connectLibrary(url)).submit(randomPoints(2 * CITIES));
  await job.cancel();
  const coordinator = startService('coordinator', (await startSlowLink(port, BITS_PER_SECOND)).address);
  await coordinator.logged(/has finished/);
  expect(coordinator.logs(/Lost the/)).toEqual([]);
});
