// How `solve` fits a program: the inputs that it takes, `order`, `distance`, `bestTour`, and many calls at once.
import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { render, solve } from '../../dist/index.js';
import { runScript, scattered } from './support.js';

const BOX = [
  [0, 0],
  [3, 4],
  [3, 0],
  [0, 4],
];
const BOX_MATRIX = BOX.map(([x, y]) => BOX.map(([u, v]) => Math.hypot(x - u, y - v)));
const straight = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
const loopLength = (route, distance) => route.reduce((sum, stop, at) => sum + distance(route.at(at - 1), stop), 0);
const feature = (coordinates) => ({ type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates } });

class Marker {
  #position;
  constructor(position) {
    this.#position = position;
  }
  get lat() {
    return this.#position[1];
  }
  get lng() {
    return this.#position[0];
  }
}

function withOwner() {
  const owner = { stops: [] };
  owner.stops = BOX.map(([x, y]) => ({ x, y, owner, due: new Date(0), visit() {} }));
  return owner.stops;
}

describe('order indexes the input', () => {
  test.each([
    ['frozen pairs', Object.freeze(BOX.map((pair) => Object.freeze([...pair])))],
    ['typed pairs', BOX.map((pair) => Float32Array.from(pair))],
    ['one typed array', Float64Array.from(BOX.flat())],
    ['lat and lng, with numeric ids', BOX.map(([lng, lat], city) => ({ id: 9 - city, lat, lng }))],
    ['latitude and longitude', BOX.map(([longitude, latitude]) => ({ latitude, longitude, tags: ['a'] }))],
    ['a nested location', BOX.map(([lng, lat]) => ({ location: { lat, lng } }))],
    ['objects with getters', BOX.map((position) => new Marker(position))],
    ['objects that refer to each other', withOwner()],
    ['a FeatureCollection', { type: 'FeatureCollection', features: BOX.map(feature) }],
    ['features', BOX.map(feature)],
    ['a MultiPoint', { type: 'MultiPoint', coordinates: BOX }],
    ['typed rows of a matrix', { matrix: BOX_MATRIX.map((row) => Float64Array.from(row)) }],
    ['a flat matrix', { matrix: Int32Array.from(BOX_MATRIX.flat()) }],
  ])('for %s', async (_, input) => {
    expect(['0,2,1,3', '0,3,1,2']).toContain((await solve(input)).order.join());
  });

  test('but is not written to a file', async () => {
    const written = JSON.parse(new TextDecoder().decode(await render(BOX, await solve(BOX), { format: 'json' })));
    expect([written.length, 'order' in written]).toEqual([14, false]);
  });
});

describe('a tiny problem', () => {
  const { points } = scattered(14);

  test('is solved exactly, with no actor and no message', async () => {
    const heard = [];
    const exact = await solve(points, { bound: true, onProgress: ({ best }) => heard.push(best) });
    expect(exact).toMatchObject({ stopReason: 'trivial', actors: 0, messages: { sent: 0 }, lowerBound: exact.length });
    expect(heard).toEqual([expect.closeTo(exact.length, -1)]);
  });

  test('is searched when the caller asks for a population, and no shorter tour is found', async () => {
    const [exact, searched] = await Promise.all([solve(points), solve(points, { actors: 30, seed: 1 })]);
    expect(searched.actors).toBe(30);
    expect(searched.length).toBeCloseTo(exact.length, 5);
  });
});

describe('distance', () => {
  test('gives the tour that the same matrix gives, when it is asymmetric', async () => {
    const { points } = scattered(40);
    const uphill = (from, to) => straight(from, to) * (to[1] > from[1] + 1e5 ? 3 : 1);
    const result = await solve(points, { distance: uphill, seed: 1 });
    const matrix = points.map((from) => points.map((to) => uphill(from, to)));
    expect(result.order).toEqual((await solve({ matrix }, { seed: 1 })).order);
    const route = result.order.map((index) => points[index]);
    expect(result.length).toBeCloseTo(loopLength(route, uphill), 3);
  });

  test('takes any items, which start and end name, and avoids an infinite leg', async () => {
    const distance = (a, b) => (a === 'a' && b === 'aa' ? Infinity : Math.abs(a.length - b.length));
    const result = await solve(['aaa', 'aaaa', 'a', 'aa'], { distance, start: 'a', end: 'aaaa' });
    expect(result).toMatchObject({ tour: ['a', 'aaa', 'aa', 'aaaa'], order: [2, 0, 3, 1], length: 5 });
  });

  test('lets the event loop run, and stops measuring when it is aborted', async () => {
    const items = [...Array(3000).keys()];
    const controller = new AbortController();
    let calls = 0;
    const distance = (a, b) => {
      if (++calls === 1) setImmediate(() => controller.abort());
      return Math.abs(a - b);
    };
    const result = await solve(items, { distance, start: 5, signal: controller.signal });
    expect(calls).toBeLessThan(3000 * 2999);
    expect(result).toMatchObject({ stopReason: 'cancelled', length: loopLength(result.order, distance) });
    expect([result.order[0], result.order.toSorted((a, b) => a - b)]).toEqual([5, items]);
  });

  test.each([
    ['BAD_INPUT', 'distance(input[0], input[1]) returned NaN', BOX, { distance: () => Number.NaN }],
    ['BAD_INPUT', 'returned "5"', BOX, { distance: () => '5' }],
    ['BAD_INPUT', 'returned a promise', BOX, { distance: async () => 1 }],
    ['BAD_INPUT', 'must be a list', { matrix: BOX_MATRIX }, { distance: straight }],
    ['BAD_OPTION', 'distance must be a function', BOX, { distance: 'road' }],
    ['BAD_OPTION', 'Give only one', BOX, { distance: straight, metric: 'manhattan' }],
    ['LIMIT_EXCEEDED', '10,000', Array(10_001).fill(0), { distance: straight }],
  ])('is refused with %s: %s', (code, words, input, options) =>
    expect(solve(input, options)).rejects.toMatchObject({ code, message: expect.stringContaining(words) }),
  );
});

describe('bestTour', () => {
  const cities = scattered(1500);

  test('gives a valid tour during the run, and the final one after it', async () => {
    const controller = new AbortController();
    let first = null;
    const onProgress = (progress) => {
      first ??= { progress, asked: progress.bestTour().finally(() => controller.abort()) };
    };
    const result = await solve(cities.points, { onProgress, signal: controller.signal });
    const early = await first.asked;
    cities.assertValid({ ...early, closed: true });
    expect(early.order).toEqual(early.tour.map((id) => id - 1));
    expect(early.length).toBeLessThanOrEqual(first.progress.best * (1 + 1e-6));
    expect((await first.progress.bestTour()).order).toEqual(result.order);
    expect(structuredClone(first.progress)).toEqual(first.progress);
  });

  test('an async onProgress that rejects ends the run with its error', () =>
    expect(solve(cities.points, { onProgress: () => Promise.reject(new Error('mine')) })).rejects.toThrow('mine'));
});

describe('calls at the same time', () => {
  const { points } = scattered(60);

  test('share at most one thread a core, give the tours that they give alone, and let the process exit', async () => {
    const script = `
      let threads = 0;
      process.on('worker', () => threads++);
      const call = async (seed) => (await twintour.solve(${JSON.stringify(points)}, { seed: seed % 2, actors: 4 })).order.join();
      const alone = [await call(0), await call(1)];
      const together = await Promise.all(Array.from({ length: 100 }, (_, seed) => call(seed)));
      console.log(JSON.stringify({ threads, same: together.every((order, seed) => order === alone[seed % 2]) }));
    `;
    const { status, stdout, stderr } = await runScript(script);
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout).same).toBe(true);
    expect(JSON.parse(stdout).threads).toBeLessThanOrEqual(availableParallelism());
  });

  test('are not held up by a long call on every thread, nor touched by one that fails or is cancelled', async () => {
    const alone = await solve(points, { seed: 1 });
    const controller = new AbortController();
    const endless = { method: 'paper', threads: availableParallelism(), actors: 2000, signal: controller.signal };
    const long = solve(scattered(1000).points, endless);
    const failing = solve(points, { method: 'triangles', open: true });
    const cancelled = solve(points, { signal: AbortSignal.abort() });
    const short = solve(points, { seed: 1 });
    await expect(failing).rejects.toMatchObject({ code: 'BAD_OPTION' });
    expect((await cancelled).stopReason).toBe('cancelled');
    expect(await short).toMatchObject({ order: alone.order, stopReason: alone.stopReason });
    controller.abort();
    expect((await long).stopReason).toBe('cancelled');
  });
});
