// Small problems, given the schedule of a large one, on a clock that advances with the work done.
import { Random } from '@twintour/core';
import { citiesAt, isPermutation, tourLength } from '@twintour/geometry';
import { describe, expect, it } from 'vitest';
import { pack, unpack } from '../codec/index.js';
import { Coordinator } from '../coordinator/coordinator.js';
import { Host } from '../host/host.js';
import { runInline } from '../inline.js';
import { jobOf } from '../job/job.js';
import { setUp } from '../job/setup.js';

const RESOURCES = { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop: () => false };
const SCHEDULE = { usPerNode: 200, regions: 3, maxActors: 12 };

function jobWith(options, { count = 600, metric = 'euclidean', fixedEdges = [] } = {}) {
  const random = new Random(count);
  const draw = () => Array.from({ length: count }, () => 60 * random.fraction());
  const cities = { ...citiesAt(draw(), draw(), metric), fixedEdges: Int32Array.from(fixedEdges) };
  return jobOf({ name: 'test', cities, ids: null }, options, 1);
}

function run(job, { schedule = SCHEDULE, checkpoint, msPerWork = 1e-6, onProgress } = {}) {
  const setup = setUp(job, RESOURCES, checkpoint);
  const coordinator = new Coordinator(schedule ? { ...setup, spec: null, schedule } : setup, {
    retryMs: Infinity,
    checkpoint,
  });
  const host = new Host('host:0', () => false);
  const deliver = (queue) => {
    for (const envelope of queue) {
      const { revision } = coordinator;
      queue.push(...(envelope.to === 'coordinator' ? coordinator : host).receive(envelope));
      if (coordinator.revision > revision) onProgress?.(coordinator);
    }
  };
  deliver(coordinator.place([{ address: host.address, maxActors: Infinity }], 1));
  while (!coordinator.outcome) {
    deliver(host.step());
    host.tick(host.spent.work * msPerWork);
    deliver(coordinator.tick(host.spent.work * msPerWork));
  }
  return coordinator.outcome;
}

describe.each([
  ['a loop', {}, {}],
  ['an open path', { open: true }, {}],
  ['a path between two cities', { start: 5, end: 9 }, {}],
  ['fixed edges', {}, { fixedEdges: [0, 1, 1, 2, 7, 300] }],
  ['latitude and longitude', {}, { metric: 'haversine' }],
])('regions, for %s', (_name, options, shape) => {
  it('come within 2% of one population', () => {
    const job = jobWith(options, shape);
    const { route, length, stopReason } = run(job);
    expect(isPermutation(route, job.cities.count)).toBe(true);
    expect(length).toBe(tourLength(job.cities, route, job.ends.closed));
    expect(length).toBeLessThan(1.02 * runInline(jobWith({ ...options, effort: 'quick' }, shape)).length);
    expect(stopReason).toBe('twins');
    if (options.end) expect([route[0], route.at(-1)]).toEqual([4, 8]);
    if (shape.fixedEdges) expect([1, route.length - 1]).toContain(Math.abs(route.indexOf(7) - route.indexOf(300)));
  });
});

it('goes on from the checkpoint after any task to the same tour', () => {
  const job = jobWith({}, { count: 300 });
  const checkpoints = [];
  const whole = run(job, { onProgress: ({ checkpoint }) => checkpoints.push(pack(checkpoint)) });
  expect(checkpoints.length).toBeGreaterThan(8);
  for (const bytes of checkpoints) {
    const { route, evaluations } = run(job, { checkpoint: unpack(bytes) });
    expect({ route, evaluations }).toEqual({ route: whole.route, evaluations: whole.evaluations });
  }
});

it('starts from a good initial tour, and recovers from a random one', () => {
  const good = runInline(jobWith({ effort: 'quick' }));
  const bests = [];
  const initialTour = Array.from(good.route, (city) => city + 1);
  run(jobWith({ initialTour }), { onProgress: ({ progress }) => bests.push(progress.best) });
  expect(Math.max(...bests)).toBeLessThan(1.000001 * good.length);
  expect(run(jobWith({ initialTour: initialTour.toSorted() })).length).toBeLessThan(1.02 * good.length);
});

it('sizes its populations by the measured speed, so a slow host ends in time with the same quality', () => {
  const schedule = { usPerNode: null, regions: null, maxActors: 300 };
  const [fast, slow] = [1, 8].map((slowness) =>
    run(jobWith({ timeLimit: 0.4 * slowness }, { count: 1900 }), { schedule, msPerWork: 1e-6 * slowness }),
  );
  expect([fast.stopReason, slow.stopReason]).toEqual(['time', 'time']);
  expect(slow.elapsedMs).toBeLessThanOrEqual(8 * 400 + 50);
  expect(Math.abs(slow.length / fast.length - 1)).toBeLessThan(0.003);
});

it('hands a problem of middle size over to one population only if the hosts can pay for a large one', () => {
  const phasesAt = (msPerWork) => {
    const phases = new Set();
    const onProgress = (coordinator) => {
      phases.add(coordinator.progress.phase);
      if (coordinator.progress.phase !== 'regions' || coordinator.generation > 3) coordinator.stop('cancelled');
    };
    run(jobWith({ timeLimit: 10 }, { count: 6500 }), { schedule: null, msPerWork, onProgress });
    return [...phases];
  };
  expect(phasesAt(1e-6)).toEqual(['regions', 'generate']);
  expect(phasesAt(20e-6)).toEqual(['regions']);
});

it.each([
  ['generations', { maxGenerations: 12 }],
  ['evaluations', { maxEvaluations: 2000, actors: 30 }],
])('names the limit on %s when it forced the twins of one population', (limit, options) => {
  expect(runInline(jobWith(options)).stopReason).toBe(limit);
});
