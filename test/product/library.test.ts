import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { connect, InputError, readProblem, render, solve, TwintourError } from '../../dist/index.js';
import { ROOT } from '../support/command.js';
import { folderWith, runScript, scattered } from './support.js';

const TRIANGLE = [
  [0, 0],
  [3, 0],
  [3, 4],
];
const small = scattered(120);
const large = scattered(3000);

/** The names of the functions that run on a program's own thread during a statement, as V8's coverage lists them. */
async function calledDuring(statement, ...args) {
  const script = `
    import { Session } from 'node:inspector/promises';
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.startPreciseCoverage', { callCount: true });
    ${statement};
    const { result } = await session.post('Profiler.takePreciseCoverage');
    const ours = result.filter(({ url }) => url.startsWith(new URL('.', import.meta.resolve('twintour')).href));
    const called = ours.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0);
    console.log(JSON.stringify(called.map(({ functionName }) => functionName)));
  `;
  const { status, stdout, stderr } = await runScript(script, ...args);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('solve', () => {
  test.each([
    ['pairs', TRIANGLE, ['1', '2', '3']],
    ['objects', TRIANGLE.map(([x, y], city) => ({ name: 'abc'[city], x, y })), ['a', 'b', 'c']],
    ['a matrix', { ids: [7, 8, 9], matrix: JSON.parse('[[0, 9, 3], [5, 0, 9], [9, 4, 0]]') }, ['7', '8', '9']],
  ])('takes %s', async (_, points, ids) => {
    const { length, tour } = await solve(points);
    expect([length, tour.toSorted()]).toEqual([12, ids]);
  });

  test('reports the seed that it chose, which repeats the run on any number of threads', async () => {
    const first = await solve(small.points, { actors: 6, threads: 1 });
    const again = await solve(small.points, { actors: 6, threads: 2, seed: first.seed });
    small.assertValid(first);
    expect([again.tour, again.evaluations]).toEqual([first.tour, first.evaluations]);
  });

  test('gives the best tour so far when it is aborted', async () => {
    const controller = new AbortController();
    let best = Infinity;
    const onProgress = (progress) => {
      best = Math.min(best, progress.best);
      if (progress.generation > 0) controller.abort();
    };
    const options = { method: 'triangles', actors: 20, signal: controller.signal, onProgress };
    const result = await solve(large.points, options);
    large.assertValid(result);
    expect(result.stopReason).toBe('cancelled');
    expect(result.length).toBeLessThanOrEqual(best * (1 + 1e-6));
  });

  test('gives a fair tour even when it was aborted beforehand', async () => {
    const result = await solve(large.points, { signal: AbortSignal.abort() });
    large.assertValid(result);
    expect(result.stopReason).toBe('cancelled');
    expect(result.length).toBeLessThan(large.inputOrderLength / 10);
  });

  test('runs several jobs side by side', async () => {
    const [one, other] = await Promise.all([1, 1].map((seed) => solve(small.points, { seed, actors: 4 })));
    expect(one.tour).toEqual(other.tour);
  });
});

describe('as a guest in a program', () => {
  test('leaves the event loop free, by parsing a large file on another thread', async () => {
    const folder = folderWith({ 'small.csv': small.csv, 'large.csv': large.csv });
    const reading = (name) => calledDuring('await twintour.readProblem(process.argv[1])', join(folder, name));
    expect(await reading('small.csv')).toContain('parseProblem');
    expect(await reading('large.csv')).not.toContain('parseProblem');
  });

  test('leaves the event loop free, by setting up and searching on other threads', async () => {
    const solving = `await twintour.solve(${JSON.stringify(small.points)}, { seed: 1, actors: 4, threads: 1 })`;
    const called = await calledDuring(solving);
    expect(called).toContain('requestOf');
    expect(called.filter((name) => ['setUp', 'step'].includes(name))).toEqual([]);
  });

  test('prints nothing and leaves no listener behind, and lets the process exit, however a run ends', async () => {
    const file = join(folderWith({ 'cities.csv': large.csv }), 'cities.csv');
    const script = `
      import assert from 'node:assert';
      import { getEventListeners } from 'node:events';
      const { signal } = new AbortController();
      const problem = await twintour.readProblem(process.argv[1]);
      const brief = { actors: 2, threads: 2, maxGenerations: 1, signal };
      await twintour.solve(problem, brief);
      await assert.rejects(twintour.solve(problem, { ...brief, method: 'paper', open: true }));
      await assert.rejects(twintour.solve(problem, { ...brief, onProgress() { throw new Error('mine'); } }), /mine/);
      assert.deepEqual([getEventListeners(signal, 'abort'), process.listeners('SIGINT')], [[], []]);
    `;
    expect(await runScript(script, file)).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describe('readProblem and render', () => {
  const stops = 'Stop;X;Y;Load\nA;0;0;1\nC;3,0;4;2\nB;3;0;3\n';

  test("hand back the user's rows in visiting order", async () => {
    const problem = await readProblem(join(folderWith({ 'stops.csv': stops }), 'stops.csv'));
    expect(problem).toMatchObject({ name: 'stops', ids: ['A', 'C', 'B'], cities: { count: 3 } });
    const result = await solve(problem, { start: 'A', end: 'C' });
    expect(new TextDecoder().decode(await render(problem, result, { format: 'csv' }))).toBe(
      'Stop;X;Y;Load;order;leg_to_next;running_distance\nA;0;0;1;1;3;0\nB;3;0;3;2;4;3\nC;3,0;4;2;3;0;7\n',
    );
  });

  test('refuse a result that was measured another way', async () => {
    const result = await solve(TRIANGLE, { metric: 'manhattan' });
    await expect(render(TRIANGLE, result, { format: 'svg' })).rejects.toThrow('12 here, but 14');
    const drawing = await render(TRIANGLE, result, { format: 'svg', metric: 'manhattan' });
    expect(new TextDecoder().decode(drawing)).toContain('a tour of 14');
  });
});

describe('errors have a name and a code', () => {
  const damagedFile = () => join(folderWith({ 'a.csv': `${large.csv}1,oops\n` }), 'a.csv');

  test.each([
    ['BAD_INPUT', 'no cities', () => solve([])],
    ['BAD_INPUT', 'a list of points', () => solve(undefined)],
    ['BAD_INPUT', 'readProblem', () => solve('stops.csv')],
    ['BAD_INPUT', 'await', () => solve(Promise.resolve(TRIANGLE))],
    ['BAD_INPUT', 'point 4', () => solve([...TRIANGLE, [1, Number.NaN]])],
    ['BAD_INPUT', 'leaves out "3"', () => solve(TRIANGLE, { initialTour: [1, 2] })],
    ['BAD_OPTION', 'must be an object', () => solve(TRIANGLE, 5)],
    ['BAD_OPTION', '"timelimit"', () => solve(TRIANGLE, { timelimit: 1 })],
    ['BAD_OPTION', 'timeLimit', () => solve(TRIANGLE, { timeLimit: '5' })],
    ['BAD_OPTION', 'threads', () => solve(TRIANGLE, { threads: 0 })],
    ['BAD_OPTION', 'AbortSignal', () => solve(TRIANGLE, { signal: new AbortController() })],
    ['BAD_OPTION', 'euclidean', () => solve(TRIANGLE, { metric: 'road' })],
    ['BAD_OPTION', 'open path', () => solve(small.points, { method: 'triangles', open: true })],
    ['LIMIT_EXCEEDED', '10,000', () => solve({ matrix: Array(10_001).fill([]) })],
    ['BAD_INPUT', 'no such file', () => readProblem(join(ROOT, 'absent.csv'))],
    ['BAD_INPUT', 'line 3002', () => readProblem(damagedFile())],
    ['BAD_OPTION', '"latitude"', () => readProblem('stops.csv', { latitude: 'N' })],
    ['BAD_OPTION', 'must be a string', () => readProblem(Buffer.from('x,y'))],
    ['BAD_INPUT', 'solve or a job', () => render(TRIANGLE, undefined, { format: 'svg' })],
    ['BAD_OPTION', '"png"', async () => render(TRIANGLE, await solve(TRIANGLE), { format: 'png' })],
    ['BAD_OPTION', 'must be an object', () => connect('nats://127.0.0.1:1', null)],
  ])('%s: %s', async (code, words, attempt) => {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toBeInstanceOf(TwintourError);
    expect(error).toMatchObject({ name: 'InputError', code, message: expect.stringContaining(words) });
  });
});
