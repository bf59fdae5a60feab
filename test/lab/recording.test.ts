import { conditionsOf, simulate } from '@twintour/simulator';
import { expect, it } from 'vitest';
import { twintour, twintourJson } from '../support/command.js';
import { citiesFolder, deterministicPart, recordsIn, simulated } from './support.js';

const idsOf = (events) => events.map(({ id }) => id).sort();

it('records every message on threads, sent and delivered, and leaves the tour alone', async () => {
  const { cities, pathOf, read } = citiesFolder();
  const solve = ['solve', cities, '--seed', 1, '--actors', 16, '--threads', 2];
  const result = await twintourJson([...solve, '--trace', pathOf('run.jsonl')]);
  const [header, ...events] = recordsIn(read('run.jsonl'));
  const [sent, delivered] = ['send', 'deliver'].map((name) => events.filter(({ event }) => event === name));

  expect(deterministicPart(result)).toEqual(deterministicPart(await twintourJson(solve)));
  expect(header).toMatchObject({ format: 'twintour-trace', version: 1, setting: 'threads', cities: 120 });
  expect(sent).toHaveLength(result.messages.sent);
  expect(sent.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(result.messages.bytes);
  expect(idsOf(delivered)).toEqual(idsOf([...sent, ...sent.filter(({ to }) => to === 'hosts')]));
});

it.each(['lockstep', 'free'])('changes nothing in a faulty run in %s pace, whatever the sample', async (pace) => {
  const faults = { loss: 0.2, jitter: 2, duplicate: 0.1 };
  const [whole, sampled] = [await simulated({ pace }, faults), await simulated({ pace }, faults, 0.3)];
  const { outcome } = await simulate(whole.job, { conditions: conditionsOf(faults) });
  expect(whole.outcome).toEqual(outcome);
  expect(sampled.outcome).toEqual(outcome);
});

it('samples a message whole or not at all, and keeps every generation', async () => {
  const [whole, sampled] = [await simulated({ actors: 60 }), await simulated({ actors: 60 }, {}, 0.25)];
  expect(sampled.all('send').length / whole.all('send').length).toBeCloseTo(0.25, 1);
  expect([...new Set(idsOf(sampled.all('deliver')))]).toEqual(idsOf(sampled.all('send')));
  expect(sampled.all('generation')).toEqual(whole.all('generation'));
});

it.each(['lockstep', 'free'])("leads from each improvement to its mate's offer, in %s pace", async (pace) => {
  const run = await simulated({ pace }, { jitter: 1 });
  const sends = new Map(run.all('send').map((send) => [send.id, send]));
  const helped = run.all('improve').filter(({ mate }) => mate !== null);
  expect(helped.length).toBeGreaterThan(0);
  for (const { actor, mate, generation, cause, gain } of helped) {
    expect(sends.get(cause)).toMatchObject({ kind: 'offer', from: `actor:${mate}`, to: `actor:${actor}`, generation });
    expect(gain).toBeGreaterThan(0);
  }
});

it('leads from the halt back to the first assignment, cause by cause', async () => {
  const sends = (await simulated({}, { retryTimeout: 60_000 })).all('send');
  let send = sends.find(({ kind }) => kind === 'halt');
  while (send.cause) {
    const cause = sends.find(({ id }) => id === send.cause);
    expect(cause.atMs).toBeLessThanOrEqual(send.atMs);
    send = cause;
  }
  expect(send.kind).toBe('assign');
});

it('will not write a trace over the input', async () => {
  const { cities, read } = citiesFolder();
  const before = read('cities.csv');
  expect(await twintour(['solve', cities, '--trace', cities])).toMatchObject({ status: 2 });
  expect(read('cities.csv')).toBe(before);
});
