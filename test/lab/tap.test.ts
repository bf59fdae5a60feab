// `twintour tap` against a real broker and real workers.
import { connect } from 'nats';
import { expect, it, onTestFinished } from 'vitest';
import { BIN, start, twintour, twintourJson } from '../support/command.js';
import { startCluster, until } from '../support/nats-cluster.js';
import { citiesFolder, recordsIn } from './support.js';

async function startTap(url, ...flags) {
  const tap = start(process.execPath, [BIN, 'tap', '--nats', url, ...flags]);
  onTestFinished(() => tap.child.kill());
  await until(() => tap.output.stderr.includes('Listening'));
  const messages = () =>
    tap.output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { ...tap, messages };
}

it('decodes every message that a job sends through the broker, and survives a malformed one', async () => {
  const { url } = await startCluster();
  const otherJob = '0123456789abcdef';
  const [all, filtered] = await Promise.all([startTap(url), startTap(url, '--job', otherJob)]);
  const connection = await connect({ servers: url });
  onTestFinished(() => connection.close());
  connection.publish(`twintour.v1.job.${otherJob}.actor.3`, Uint8Array.of(1, 2, 3));
  // The leader relies on this reply to detect a dead worker, so the tap must not count as a subscriber.
  await expect(connection.request('twintour.v1.presence.0123')).rejects.toMatchObject({ code: '503' });

  const { cities, pathOf, read } = citiesFolder();
  await twintourJson(['solve', cities, '--actors', 12, '--nats', url, '--min-workers', 2, '--trace', pathOf('trace')]);
  const keyOf = ({ kind, from, to, generation, bytes }) => [kind, from, to, generation, bytes].join();
  const sent = recordsIn(read('trace')).filter(({ event, local }) => event === 'send' && !local);
  const tapped = () => all.messages().filter(({ from }) => from !== undefined);
  await until(() => tapped().length >= sent.length && all.messages().some(({ kind }) => kind === 'heartbeat'));

  expect(tapped().map(keyOf).sort()).toEqual(sent.map(keyOf).sort());
  expect(tapped().find(({ kind }) => kind === 'offer').body.chromosome).toMatch(/^Uint8Array\(\d+\)$/);
  expect(filtered.messages()).toMatchObject([{ kind: 'malformed', bytes: 3 }]);
  all.child.kill('SIGINT');
  expect((await all.finished).status).toBe(0);

  const refused = await twintour(['tap', '--nats', url, '--job', '*']);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("is not a job's id") });
});
