// The public API of twintour/lab, from the build.
import { createReadStream } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError, readProblem } from '../../dist/index.js';
import * as lab from '../../dist/lab.js';
import { twintour, twintourJson } from '../support/command.js';
import { assertValidTour } from '../support/tours.js';
import { citiesFolder, deterministicPart, problemOf, recordsIn } from './support.js';

const { cities } = problemOf(120);
const POINTS = Array.from(cities.x, (x, city) => [x, cities.y[city]]);

async function traced(options) {
  const events = [];
  const result = await lab.simulate(POINTS, {
    seed: 1,
    actors: 12,
    onEvent: (event) => events.push(event),
    ...options,
  });
  assertValidTour(
    cities,
    result.tour.map((id) => id - 1),
    { length: result.length },
  );
  const all = (name) => events.filter(({ event }) => event === name);
  const offers = all('send').filter(({ kind }) => kind === 'offer');
  return { result, events, all, offers: offers.map(({ from, to }) => [from, to].map((name) => Number(name.slice(6)))) };
}

async function collect(records) {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
}

const burstyLoss = ({ random }) => {
  let isDown = false;
  return () => {
    if (random() < 0.1) isDown = !isDown;
    return isDown ? null : 2 * random();
  };
};

it('exports these values', () => {
  expect(Object.keys(lab).toSorted()).toEqual(['plotSweep', 'readTrace', 'simulate', 'sweep']);
});

describe('simulate', () => {
  it('gives the run that the command gives, and the same events to a callback and a file', async () => {
    const { cities: file, pathOf, read } = citiesFolder();
    const events = [];
    const options = { seed: 1, hosts: 8, latency: 20, loss: 0.1, actors: 12 };
    const tracing = { onEvent: (event) => events.push(event), trace: pathOf('run.jsonl') };
    const result = await lab.simulate(await readProblem(file), { ...options, ...tracing });
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
    expect(result).toMatchObject(await twintourJson(['simulate', file, ...flags]));

    const [header, ...written] = await collect(lab.readTrace(pathOf('run.jsonl')));
    expect(header).toMatchObject({ event: 'header', network: { hosts: 8, latency: 20 } });
    expect(written).toEqual(events);
    const stream = createReadStream(pathOf('run.jsonl'), { highWaterMark: 101 });
    expect(await collect(lab.readTrace(stream))).toEqual(recordsIn(read('run.jsonl')));
  });

  it('sends offers only along the links of a topology function', async () => {
    const { offers } = await traced({ topology: ({ actor, actors }) => [(actor + 5) % actors] });
    expect(new Set(offers.map(([from, to]) => (from - to + 12) % 12))).toEqual(new Set([5, 7]));
  });

  it.each(['lockstep', 'free'])('sends offers only from the chosen mates, in %s pace', async (pace) => {
    const chooseMates = ({ actor, actors }) => [1, 2, 4].map((step) => (actor + step) % actors);
    const { offers } = await traced({ pace, chooseMates });
    expect(new Set(offers.map(([from, to]) => (from - to + 12) % 12))).toEqual(new Set([1, 2, 4]));
  });

  it('lets only accepted migrants improve a tour', async () => {
    const { all } = await traced({ acceptMigrant: ({ migrant }) => migrant.from % 2 === 0 });
    const mates = all('improve').flatMap(({ mate }) => mate ?? []);
    expect(new Set(mates.map((mate) => mate % 2))).toEqual(new Set([0]));
  });

  it.each(['edges', 'triangles'])('measures a migrant without changing the run, with method %s', async (method) => {
    const seen = [];
    const acceptMigrant = ({ ownLength, migrant }) =>
      seen.push([migrant.length === ownLength, migrant.differingEdges()]) > 0;
    const options = { method, maxGenerations: 30 };
    const [plain, measured] = [await traced(options), await traced({ ...options, acceptMigrant })];
    expect(deterministicPart(measured.result)).toEqual(deterministicPart(plain.result));
    expect(new Set(seen.map(([isEqual]) => isEqual)).size).toBe(2);
    for (const [isEqual, edges] of seen) expect(isEqual ? edges === 0 : edges >= 2 && edges <= 120).toBe(true);
  });

  it('delays and drops as a network model says', async () => {
    let dropped = 0;
    const networkModel =
      () =>
      ({ to, kind }) =>
        kind === 'offer' && dropped < 7 && ++dropped ? null : to === 3 ? 40 : 0;
    const { result, all } = await traced({ networkModel, retryTimeout: 500 });
    expect(result.network.dropped.loss).toBe(7);
    const fromCoordinator = all('deliver').filter(({ kind }) => kind === 'assign');
    expect(fromCoordinator.filter(({ queuedMs }) => queuedMs > 40).map(({ host }) => host)).toEqual(['host:3']);
  });

  it('repeats exactly with all four functions, and in lockstep gives one tour on any cluster', async () => {
    const rules = {
      topology: ({ actor, actors, random }) => [(actor + 1) % actors, Math.floor(random() * actors)],
      chooseMates: ({ neighbours, random }) => neighbours.filter(() => random() < 0.7),
      acceptMigrant: ({ random }) => random() < 0.8,
    };
    const faulty = { ...rules, networkModel: burstyLoss, crash: [{ host: 1, atMs: 30 }], failureTimeout: 10 };
    const first = await traced(faulty);
    expect(first.result.network.dropped.loss).toBeGreaterThan(0);
    expect((await traced(faulty)).events).toEqual(first.events);
    expect(deterministicPart((await traced({ ...rules, hosts: 1 })).result)).toEqual(deterministicPart(first.result));
  });

  it('names the functions in a trace, which the command then refuses to replay', async () => {
    const trace = citiesFolder().pathOf('run.jsonl');
    await traced({ networkModel: burstyLoss, trace });
    expect(await twintour(['replay', trace])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('networkModel'),
    });
  });

  it("rejects with the error that a user's function throws", async () => {
    const error = new Error('mine');
    const fail = () => {
      throw error;
    };
    for (const name of ['onEvent', 'acceptMigrant', 'chooseMates'])
      await expect(traced({ [name]: fail })).rejects.toBe(error);
  });

  it.each([
    [{ latancy: 1 }, 'no option "latancy"'],
    [{ crash: [1] }, 'a list of { host, atMs }'],
    [{ topology: () => [1], actors: undefined }, 'Add the option actors'],
    [{ topology: () => [12] }, 'topology must return a list of actors below 12, not [12]'],
    [{ topology: ({ actor }) => [actor ^ 1] }, 'actor 2'],
    [{ chooseMates: ({ actor }) => [actor] }, 'without the actor itself'],
    [{ chooseMates: 'best' }, 'chooseMates must be a function'],
    [{ acceptMigrant: async () => true }, 'acceptMigrant must return true or false'],
    [{ networkModel: () => 5 }, 'must return a function'],
    [{ networkModel: () => () => {} }, 'or null to drop the message, not undefined'],
    [{ networkModel: () => () => null, hosts: 1, onEvent: undefined }, 'must let some messages through'],
  ])('rejects bad options: %# ', async (options, cause) => {
    const error = await traced(options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });
});

describe('sweep', () => {
  it('runs every combination as simulate would, with a fresh network model for each run', async () => {
    const reported = [];
    const vary = { latency: [1, 10], networkModel: { none: undefined, bursty: burstyLoss } };
    const runs = await lab.sweep(POINTS, { actors: 12, seed: 3, seeds: 2, vary, onRun: (run) => reported.push(run) });
    expect(runs.map(({ latency, networkModel, seed }) => `${latency} ${networkModel} ${seed}`)).toEqual(
      ['1 none', '1 bursty', '10 none', '10 bursty'].flatMap((cell) => [`${cell} 3`, `${cell} 4`]),
    );
    expect(reported).toEqual(runs);
    const { result } = await traced({ seed: 4, latency: 10, networkModel: burstyLoss });
    expect(runs[7]).toMatchObject({
      length: result.length,
      seconds: result.seconds,
      dropped: result.network.dropped.loss,
    });
    expect(lab.plotSweep(runs, 'seconds')).toContain('networkModel=bursty');
  });

  it.each([
    [{ loss: [0, 2] }, 'must be a probability'],
    [{ loss: 0.1 }, 'must be a list of values'],
    [{ seed: [1] }, 'no option "seed"'],
    [{ networkModel: [burstyLoss] }, 'needs a label'],
  ])('rejects a bad grid before the first run: %#', async (vary, cause) => {
    const onRun = () => expect.unreachable();
    await expect(lab.sweep(POINTS, { vary, onRun })).rejects.toThrow(cause);
  });
});
