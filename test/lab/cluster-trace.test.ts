import { decodeAll } from '@twintour/actors/codec';
import { connect } from 'nats';
import { expect, it, onTestFinished } from 'vitest';
import { twintour, twintourJson } from '../support/command.js';
import { HELD, newGate, SHUT_GATE } from '../support/gate.js';
import { startBroker } from '../support/nats.js';
import { randomProblem, startCluster, until, viewWhen } from '../support/nats-cluster.js';
import { reservePort } from '../support/ports.js';
import { assertValidTour } from '../support/tours.js';
import { citiesFolder, deterministicPart, problemOf, recordsIn } from './support.js';

/** A broker that tells how many messages it has given a client that listens to every mailbox of every job. */
async function startCountingBroker() {
  const port = await reservePort();
  const broker = await startBroker({ args: ['-m', `${port}`] });
  const listener = await connect({ servers: broker.url, name: 'listener' });
  onTestFinished(() => listener.close());
  const envelopes = [];
  for (const mailbox of ['actor.*', 'host.>', 'hosts', 'coordinator']) {
    listener.subscribe(`twintour.v1.job.*.${mailbox}`, {
      callback: (_, { data }) => envelopes.push(...decodeAll(data)),
    });
  }
  await listener.flush();
  const counted = async () => {
    await listener.flush();
    const { connections } = await (await fetch(`http://127.0.0.1:${port}/connz`)).json();
    const { out_msgs: messages, out_bytes: bytes } = connections.find(({ name }) => name === 'listener');
    return { messages, bytes };
  };
  return { broker, envelopes, counted };
}

it("traces a run over NATS as the broker counts it, and leaves the run's tour alone", async () => {
  const { broker, envelopes, counted } = await startCountingBroker();
  const { url } = await startCluster({ broker });
  const { cities, pathOf, read } = citiesFolder(300);
  const solve = ['solve', cities, '--seed', 3, '--actors', 24, '--topology', 'torus'];
  const result = await twintourJson([...solve, '--nats', url, '--min-workers', 2, '--trace', pathOf('run.jsonl')]);
  const summary = await twintourJson(['trace', pathOf('run.jsonl')]);

  expect(summary.broker).toEqual(await counted());
  expect(summary.broker.messages).toBeGreaterThan(result.generations);
  const sent = recordsIn(read('run.jsonl')).filter(({ event, local }) => event === 'send' && !local);
  expect(sent.map(({ id }) => id).sort()).toEqual(envelopes.map(({ stamp }) => stamp.id).sort());
  expect(summary).toMatchObject({ run: { setting: 'nats', seed: 3 }, end: { length: result.length } });
  expect(summary.hosts).toHaveLength(3);
  expect(deterministicPart(result)).toEqual(deterministicPart(await twintourJson(solve)));
});

it('traces a sample of a free run over NATS, through the loss of a worker', async () => {
  const gate = newGate();
  const { url, workers } = await startCluster({ gate });
  const { cities, pathOf, read } = citiesFolder(1500);
  const flags = ['--actors', 32, '--pace', 'free', '--topology', 'ring', '--nats', url, '--min-workers', 2];
  const solving = twintourJson(['solve', cities, ...flags, '--trace', pathOf('run.jsonl'), '--trace-sample', 0.2]);
  await workers[0].logged(/Actors are listening/);
  await workers[0].kill();
  await until(() => workers[1].logs(/Actors are listening/).some(({ actors }) => actors === 32));
  gate.open();
  const { tour, length, seed } = await solving;

  assertValidTour(
    problemOf(1500).cities,
    tour.map((id) => id - 1),
    { length },
  );
  const [header, ...events] = recordsIn(read('run.jsonl'));
  expect(header).toMatchObject({ seed, sample: 0.2, pace: 'free', topology: 'ring' });
  expect(events.findLast(({ event }) => event === 'place').actors).toHaveLength(32);
  expect(events.find(({ event }) => event === 'end').length).toBe(length);
});

it.each([HELD.cities, 6000])(
  'gets the last events of a worker that is slow to hear a job of %i cities end',
  async (cities) => {
    const { client, workers } = await startCluster({ workers: 1, gate: SHUT_GATE });
    const events = [];
    const { request } = client.listenForTrace({ sample: 1, onEvents: (batch) => events.push(...batch) });
    const { id } = await client.submit(randomProblem(cities), { seed: 1, actors: 4 }, { trace: request });
    await viewWhen(client, id, ({ progress }) => progress?.generation > 0);

    // It wakes to the halt and, right behind that, to a roll without the job.
    workers[0].child.kill('SIGSTOP');
    await client.wait(id, { cancelOn: AbortSignal.abort() });
    workers[0].child.kill('SIGCONT');
    await until(() => events.some(({ event, kind }) => event === 'deliver' && kind === 'halt'));
  },
);

it('refuses to trace a job that it does not wait for', async () => {
  const { url } = await startBroker();
  const { cities, pathOf } = citiesFolder();
  const refused = await twintour(['solve', cities, '--nats', url, '--detach', '--trace', pathOf('run.jsonl')]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('Drop --detach') });
});
