import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { twintour, twintourJson } from '../support/command.js';
import { assertValidTour } from '../support/tours.js';
import { citiesFolder, deterministicPart, problemOf, simulated } from './support.js';

const remoteDeliveries = (run) => run.all('deliver').filter(({ id, host }) => !id.startsWith(`${host}#`));

describe('the simulated network', () => {
  it('delays by the latency, and reorders only with jitter', async () => {
    const overtakes = (run) => {
      const link = remoteDeliveries(run).filter(({ id, host }) => id.startsWith('host:0#') && host === 'host:1');
      const order = link.map(({ id }) => Number(id.split('.')[1]));
      return order.some((serial, at) => serial < order[at - 1]);
    };
    const steady = await simulated({}, { latency: 5 });
    expect(Math.min(...remoteDeliveries(steady).map(({ queuedMs }) => queuedMs))).toBeCloseTo(5, 0);
    expect(overtakes(steady)).toBe(false);
    expect(overtakes(await simulated({}, { latency: 5, jitter: 20 }))).toBe(true);
  });

  it('loses and duplicates at the given rates, and accounts for every message', async () => {
    const run = await simulated({ actors: 60 }, { loss: 0.2, duplicate: 0.3 });
    const { sent, duplicated, dropped } = run.network;
    expect(dropped.loss / sent).toBeCloseTo(0.2, 1);
    expect(duplicated / (sent - dropped.loss)).toBeCloseTo(0.3, 1);
    expect(run.all('drop')).toHaveLength(dropped.loss);
    expect(remoteDeliveries(run)).toHaveLength(sent + duplicated - dropped.loss);
    expect(run.all('send').some(({ retry }) => retry)).toBe(true);
  });

  it('carries no more than its bandwidth', async () => {
    const run = await simulated({}, { bandwidth: 0.1, retryTimeout: 60_000 });
    const reports = run.all('deliver').filter(({ kind }) => kind === 'report');
    const bits = 8 * reports.reduce((sum, { bytes }) => sum + bytes + 100, 0);
    expect(run.outcome.elapsedMs).toBeGreaterThan(bits / 100);
  });

  it("sends all traffic over the broker's link", async () => {
    const run = await simulated({}, { hosts: 8, brokerBandwidth: 0.1, retryTimeout: 60_000 });
    const bits = 8 * remoteDeliveries(run).reduce((sum, { bytes }) => sum + bytes + 100, 0);
    expect(run.outcome.elapsedMs).toBeGreaterThan(0.9 * (bits / 100));
    expect(run.busy.broker).toBeGreaterThan(0.9);
  });

  it('gives work to a host from the time that it joins', async () => {
    const run = await simulated({}, { latency: 20, join: [{ host: 3, atMs: 100 }] });
    const steps = run.all('step').filter(({ host }) => host === 'host:3');
    expect(steps[0].atMs).toBeGreaterThan(100);
    expect(deterministicPart(run.outcome)).toEqual(deterministicPart((await simulated()).outcome));
  });

  it('counts what a full mailbox drops', async () => {
    const run = await simulated({ actors: 60 }, { mailbox: 2 });
    expect(run.network.dropped.overflow).toBeGreaterThan(0);
    expect(run.all('drop').map(({ reason }) => reason)).toEqual(
      new Array(run.network.dropped.overflow).fill('overflow'),
    );
  });

  it('lets nothing cross a partition, and takes the hosts back when it heals', async () => {
    const conditions = { latency: 50, partition: [{ fromMs: 0, toMs: 300 }], failureTimeout: 100 };
    const run = await simulated({}, conditions);
    const farSide = run.all('deliver').filter(({ host }) => ['host:2', 'host:3'].includes(host));
    expect(Math.min(...farSide.map(({ atMs }) => atMs))).toBeGreaterThan(300);
    expect(
      run
        .all('place')
        .map(({ epoch }) => epoch)
        .join(''),
    ).toBe('1111223333');
  });

  it("moves a crashed host's actors after the failure timeout", async () => {
    const run = await simulated({}, { latency: 50, crash: [{ host: 1, atMs: 200 }] });
    expect(run.all('deliver').filter(({ host, atMs }) => host === 'host:1' && atMs > 250)).toEqual([]);
    const moved = run.all('place').filter(({ epoch }) => epoch === 2);
    expect(moved.map(({ host }) => host)).toEqual(['host:0', 'host:2', 'host:3']);
    expect(moved[0].atMs).toBeCloseTo(1200, 0);
  });

  it('slows one host by its factor', async () => {
    const busyMs = (run, host) =>
      run.all('step').reduce((sum, step) => sum + (step.host === host ? step.handledMs : 0), 0);
    const [faultFree, slowed] = [await simulated(), await simulated({}, { slow: [{ host: 2, factor: 5 }] })];
    // Not exactly, since a step's work depends on which tours its host has just unpacked.
    expect(busyMs(slowed, 'host:2') / (5 * busyMs(faultFree, 'host:2'))).toBeCloseTo(1, 1);
    expect(busyMs(slowed, 'host:1') / busyMs(faultFree, 'host:1')).toBeCloseTo(1, 1);
  });

  it('keeps a time limit on its own clock', async () => {
    const { outcome, job } = await simulated({ timeLimit: 1000 }, { latency: 400_000, retryTimeout: 100_000 });
    expect(outcome).toMatchObject({ stopReason: 'time', elapsedMs: 1_000_000 });
    assertValidTour(job.cities, outcome.route, { length: outcome.length });
  });
});

describe('the command', () => {
  it.each(['random', 'ring', 'torus', 'star', 'links.txt'])('gives the tour that threads give, on %s', async (name) => {
    const { cities, pathOf } = citiesFolder();
    writeFileSync(
      pathOf('links.txt'),
      Array.from({ length: 11 }, (_, actor) => `${actor >> 1} ${actor + 1}\n`).join(''),
    );
    const flags = [cities, '--seed', 2, '--actors', 12, '--topology', name.includes('.') ? pathOf(name) : name];
    const onThreads = await twintourJson(['solve', ...flags, '--threads', 2]);
    const result = await twintourJson(['simulate', ...flags, '--loss', 0.2, '--jitter', 3, '--crash', '1@10']);
    expect(deterministicPart(result)).toEqual(deterministicPart(onThreads));
    expect(Object.keys(result)).toEqual([...Object.keys(onThreads), 'network']);
  });

  it.each(['simulate', 'solve'])('%s ends by itself in free pace', async (command) => {
    const { tour, length, stopReason } = await twintourJson([
      command,
      citiesFolder().cities,
      '--pace',
      'free',
      '--threads',
      2,
    ]);
    assertValidTour(
      problemOf(120).cities,
      tour.map((id) => id - 1),
      { length },
    );
    expect(['twins', 'stalled']).toContain(stopReason);
  });

  it('writes one trace for one seed, byte for byte', async () => {
    const { cities, pathOf, read } = citiesFolder();
    const faults = [
      '--pace',
      'free',
      '--actors',
      12,
      '--loss',
      0.1,
      '--jitter',
      5,
      '--duplicate',
      0.1,
      '--crash',
      '0@20',
    ];
    for (const [name, seed] of Object.entries({ first: 1, again: 1, other: 2 })) {
      await twintourJson(['simulate', cities, ...faults, '--seed', seed, '--trace', pathOf(name)]);
    }
    expect(read('again')).toBe(read('first'));
    expect(read('other').length).not.toBe(read('first').length);
  });

  it.each([
    ['--loss 1', '--loss must be a probability from 0 to 0.99'],
    ['--crash 4@10', 'the hosts are 0 to 3'],
    ['--hosts 1 --crash 0@10', 'no host to finish'],
    ['--partition 30:20', 'must end after it starts'],
    ['--slow 1', 'as in 1:4'],
    ['--trace-sample 0.5', 'Add --trace FILE'],
  ])('refuses %s', async (flags, cause) => {
    const refused = await twintour(['simulate', citiesFolder().cities, ...flags.split(' ')]);
    expect(refused).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});
