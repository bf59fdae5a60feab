// Regions in the simulator: under fault schedules, on unequal hosts, and in traces. The problems are small, so the tests
// give them the rounds of a large problem, with smaller regions and populations.
import { jobOf, setUp } from '@twintour/actors';
import { analyseTrace, reportOf, summaryText } from '@twintour/lab/traces';
import { conditionsOf, simulate } from '@twintour/simulator';
import { headerOf, TraceFile } from '@twintour/tracing/file';
import { expect, it } from 'vitest';
import { assertValidTour } from '../support/tours.js';
import { drawFaults } from './schedules.js';
import { citiesFolder, deterministicPart, problemOf } from './support.js';

const SCHEDULES = Math.ceil(Number(process.env.FAULT_SCHEDULES ?? 60) / 3);
const SCHEDULES_PER_JOB = 5;
const CITIES = 480;

function regionJob(seed, regions = 6) {
  const problem = problemOf(CITIES, seed % 2 === 0 ? 'uniform' : 'clustered', seed);
  const job = jobOf(problem, seed % 3 === 0 ? { open: true, start: 1 } : {}, seed);
  const schedule = { usPerNode: 45, regions, maxActors: 4 };
  const resources = { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop: () => false };
  const setup = { ...setUp(job, resources), spec: null, schedule };
  const run = async (faults) => {
    const events = [];
    const trace = { sample: 1, onEvents: (batch) => events.push(...batch) };
    const signal = AbortSignal.timeout(60_000);
    const simulation = await simulate(job, { conditions: conditionsOf(faults), setup, trace, signal });
    return { ...simulation, events, tasks: events.filter(({ event }) => event === 'task') };
  };
  return { problem, job, run };
}

it(`gives one tour on any hosts, under ${SCHEDULES} fault schedules`, {
  timeout: 120_000 + 2000 * SCHEDULES,
}, async () => {
  const seen = new Set();
  for (let first = 1; first <= SCHEDULES; first += SCHEDULES_PER_JOB) {
    const { job, run } = regionJob(first);
    const { outcome: alone } = await run({ hosts: 1 });
    assertValidTour(job.cities, alone.route, { length: alone.length, closed: job.ends.closed });
    for (let seed = first; seed < first + SCHEDULES_PER_JOB; seed++) {
      const faults = drawFaults(seed, 2 + (seed % 7), alone.elapsedMs);
      const { outcome, network, events, tasks } = await run(faults);
      expect(deterministicPart(outcome), `Schedule ${seed}: ${JSON.stringify(faults)}`).toEqual(
        deterministicPart(alone),
      );
      for (const [reason, count] of Object.entries(network.dropped)) seen.add(count > 0 && reason);
      for (const { event, kind } of events) seen.add(event === 'send' && kind);
      seen.add(tasks.some(({ finished }) => !finished) && 'abandoned');
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['loss', 'partition', 'crash', 'sync', 'missing', 'abandoned']));
});

it('loses only the regions of a host that crashes', async () => {
  const { run } = regionJob(2, 8);
  const faultFree = await run({ hosts: 3 });
  const { host, atMs, untilMs, label } = faultFree.tasks.find(
    (task) => task.generation === 2 && task.host === 'host:1',
  );
  const crashed = await run({ hosts: 3, crash: [{ host: 1, atMs: (atMs + untilMs) / 2 }], failureTimeout: 1 });

  expect(deterministicPart(crashed.outcome)).toEqual(deterministicPart(faultFree.outcome));
  const survivors = crashed.tasks.filter((task) => task.finished && task.host !== host);
  expect(survivors.map((task) => task.label)).toContain(label);
  const earlierRounds = (tasks) => tasks.filter(({ generation }) => generation < 2);
  expect(earlierRounds(crashed.tasks)).toEqual(earlierRounds(faultFree.tasks));
  expect(new Set(crashed.tasks.map((task) => task.label)).size).toBe(
    new Set(faultFree.tasks.map((task) => task.label)).size,
  );
});

it('charges a slow host for its regions, and gives it fewer', async () => {
  const { run } = regionJob(2, 16);
  const { tasks } = await run({ hosts: 2, latency: 0, slow: [{ host: 1, factor: 4 }] });
  const [fast, slow] = ['host:0', 'host:1'].map((name) =>
    tasks.filter(({ host, finished }) => finished && host === name),
  );
  expect(slow.length).toBeGreaterThan(0);
  expect(fast.length).toBeGreaterThan(2 * slow.length);
});

it('is hardly delayed by slow hosts while fast ones are idle', async () => {
  const { run } = regionJob(2);
  const slow = [0, 3, 9].map((host) => ({ host, factor: 20 }));
  const [equal, unequal] = [await run({ hosts: 16 }), await run({ hosts: 16, slow })];
  expect(unequal.outcome.elapsedMs).toBeLessThan(1.15 * equal.outcome.elapsedMs);
});

it('shows each task in the trace, the summary, the report and the timeline', async () => {
  const { problem, job, run } = regionJob(4);
  const { events, tasks, outcome } = await run({ hosts: 1 });
  const { pathOf, read } = citiesFolder();
  const file = new TraceFile(
    pathOf('run.jsonl'),
    headerOf({ problem, job, options: {}, setting: 'simulator', sample: 1 }),
  );
  file.write(events);
  file.close();
  const summary = await analyseTrace(pathOf('run.jsonl'), pathOf('timeline.json'));

  const taskCount = tasks.length;
  expect(taskCount).toBeGreaterThan(12);
  const sends = events.filter(({ event }) => event === 'send');
  for (const { cause } of tasks) {
    expect(sends.find(({ id }) => id === cause).kind).toBe('task');
    expect(sends.find((send) => send.cause === cause).kind).toBe('result');
  }
  expect(summary.tasks.region).toMatchObject({ finished: taskCount, abandoned: 0 });
  expect(summary.hosts.at(-1)).toMatchObject({ host: 'host:0', tasks: taskCount });
  expect(summary.hosts.at(-1).busyMs).toBeGreaterThan(0.5 * outcome.elapsedMs);
  expect(summaryText(summary)).toContain(`after ${outcome.generations} rounds`);
  const slices = JSON.parse(read('timeline.json')).traceEvents.filter(({ cat }) => cat === 'task');
  expect(slices.map(({ name }) => name)).toEqual(tasks.map(({ label }) => label));
  expect(reportOf(summary)).toContain(`<title>${tasks.at(-1).label}</title>`);
});
