import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { BIN, start, twintour, twintourJson } from '../support/command.js';
import { folderWith, scattered } from './support.js';

const BOX = 'name,x,y\nA,0,0\nC,3,4\nB,3,0\nD,0,4\n';
const small = scattered(150);
const large = scattered(3000);

async function solved(cities, flags) {
  const result = await twintourJson(['solve', '-', '--seed', 1, ...flags.split(' ')], { input: cities.csv });
  cities.assertValid(result);
  return result;
}

describe('what it prints', () => {
  test('the result goes to standard output, and the notes to standard error', async () => {
    const { status, stdout, stderr } = await twintour(['solve', '-', '--start', 'A', '--end', 'D'], { input: BOX });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^stdin: a path through 4 cities, 10 long\.\n.*\nThe order: A, B, C, D\n$/s);
    expect(stderr).toBe('Took the columns "x", "y", "name" as id.\n');
  });

  test('--json prints one line, --quiet no notes, and --output the same result', async () => {
    const cwd = folderWith({ 'box.csv': BOX });
    const { stdout, stderr } = await twintour(['solve', 'box.csv', '--json', '--quiet', '-o', 'out.json'], { cwd });
    expect([stdout.split('\n').length, stderr]).toEqual([2, '']);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ name: 'box', cities: 4, length: 14, unit: null, excess: null, lowerBound: null });
    expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toEqual({ version: 1, ...result });
  });

  test('--optimum adds the excess', async () => {
    expect((await twintourJson(['solve', '-', '--optimum', 10], { input: BOX })).excess).toBeCloseTo(0.4, 12);
  });

  test('a long input comes whole through a pipe', async () => {
    const input = BOX.replace('B,', `${`# ${'-'.repeat(1000)}\n`.repeat(17_000)}B,`);
    expect(await twintourJson(['solve', '-'], { input })).toMatchObject({ cities: 4, length: 14 });
  });

  test('a reader that stops early is no failure', async () => {
    const { child, finished } = start(process.execPath, [BIN, 'generate', '--cities', 100_000, '--seed', 1]);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await finished).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('why it stops', () => {
  test('twins', async () => {
    expect((await solved(small, '--actors 8')).stopReason).toBe('twins');
  });

  test('stalled, where a grid has many tours of one length', async () => {
    const input = Array.from({ length: 36 }, (_, city) => [city % 6, Math.floor(city / 6)]).join('\n');
    const flags = ['--method', 'paper', '--topology', 'ring', '--actors', 30, '--seed', 1];
    expect((await twintourJson(['solve', '-', ...flags], { input })).stopReason).toBe('stalled');
  });

  test('generations', async () => {
    const result = await solved(large, '--actors 4 --max-generations 2');
    expect(result).toMatchObject({ stopReason: 'generations', generations: 2 });
  });

  test.each(['edges', 'triangles', 'paper'])('evaluations, which %s never passes', async (method) => {
    const result = await solved(scattered(600), `--method ${method} --actors 6 --max-evaluations 17`);
    expect(result.stopReason).toBe('evaluations');
    expect(result.evaluations).toBeLessThanOrEqual(17);
  });

  test.each([0.001, 2])('time, after %d s', async (seconds) => {
    const result = await solved(large, `--method paper --actors 200 --time-limit ${seconds}`);
    expect(result.stopReason).toBe('time');
    expect(result.length).toBeLessThan(large.inputOrderLength / 10);
  });

  test('target, over a given optimum', async () => {
    const { length } = await solved(small, '--actors 8');
    const result = await solved(small, `--method triangles --optimum ${length} --epsilon 0.05`);
    expect(result.stopReason).toBe('target');
    expect(result.excess).toBeLessThanOrEqual(0.05);
  });

  test('trivial', async () => {
    expect(await solved(scattered(3), '--actors 8')).toMatchObject({ stopReason: 'trivial', generations: 0 });
  });

  // Under npm, one Ctrl-C arrives as two signals at once.
  test.each(['SIGINT', 'SIGTERM', 'SIGINT SIGTERM'])('cancelled by %s, with the best tour written', async (signals) => {
    const cwd = folderWith({ 'cities.csv': large.csv });
    const args = [BIN, 'solve', 'cities.csv', '--method', 'paper', '--actors', 200, '--json', '-o', 'best.tour'];
    const { child, finished } = start(process.execPath, [...args, '--trace', 'trace.jsonl'], { cwd });
    const isSearching = () => expect(readFileSync(join(cwd, 'trace.jsonl'), 'utf8')).toMatch(/\n./);
    await vi.waitFor(isSearching, { timeout: 100_000 });
    for (const signal of signals.split(' ')) child.kill(signal);
    const { status, stdout, stderr } = await finished;
    expect(status, stderr).toBe(130);
    const result = JSON.parse(stdout);
    large.assertValid(result);
    expect(result.stopReason).toBe('cancelled');
    expect((await twintourJson(['check', 'cities.csv', 'best.tour'], { cwd })).length).toBeCloseTo(result.length, 3);
  });
});

test('--initial-tour takes an earlier output, and no stop makes it longer', async () => {
  const cwd = folderWith({ 'cities.csv': small.csv });
  const good = await twintourJson(['solve', 'cities.csv', '--actors', 8, '-o', 'good.csv'], { cwd });
  for (const flags of ['--time-limit 0.001', '--method paper --max-generations 1']) {
    const args = ['solve', 'cities.csv', '--initial-tour', 'good.csv', ...flags.split(' ')];
    expect((await twintourJson(args, { cwd })).length).toBeLessThanOrEqual(good.length * (1 + 1e-12));
  }
});

describe('a mistake ends with status 2, a message and no output', () => {
  const files = {
    'box.csv': BOX,
    'matrix.csv': ',a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n',
    'fixed.tsp':
      'EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nFIXED_EDGES_SECTION\n1 3\n-1',
    'short.txt': 'A\nB\nC\n',
  };

  test.each([
    ['slove box.csv', 'Did you mean solve'],
    ['box.csv', 'twintour solve box.csv'],
    ['solve', 'FILE'],
    ['solve absent.csv', 'absent.csv cannot be read: there is no such file'],
    ['solve box.csv out.csv', 'comes after --output'],
    ['solve box.csv --timelimit 5', 'Did you mean --time-limit'],
    ['solve box.csv --time-limit 5s', 'It must be a number'],
    ['solve box.csv --actors 2.5', '--actors must be a whole number'],
    ['solve box.csv --method fast', 'edges, triangles, paper'],
    ['solve box.csv --start Z', 'no city has the id "Z"'],
    ['solve box.csv --open --start A --end A', 'Drop --open'],
    ['solve box.csv --initial-tour short.txt', 'leaves out "D"'],
    ['solve box.csv --output box.csv', 'would overwrite the input'],
    ['solve box.csv --output absent/out.csv', 'no such file or folder'],
    ['solve box.csv --output out.png', 'Use one of .tour'],
    ['solve box.csv --output out.gpx', 'no latitudes'],
    ['solve box.csv --layers voronoi', '--output FILE.svg'],
    ['solve box.csv --method triangles --open', 'cannot find an open path. Use the edges method'],
    ['solve matrix.csv --method paper', 'only a matrix'],
    ['solve fixed.tsp --method triangles', 'cannot keep fixed edges'],
    ['check box.csv short.txt', 'The tour is missing "D"'],
    ['check - -', 'standard input'],
    ['generate', '--cities'],
    ['generate --cities 5 --output out.svg', '.csv, .tsp or .json'],
    ['generate --cities 5 --output absent/out.csv', 'no such file or folder'],
  ])('twintour %s', async (command, words) => {
    const cwd = folderWith(files);
    const { status, stdout, stderr } = await twintour(command.split(' '), { cwd });
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(cwd).toSorted()).toEqual(Object.keys(files).toSorted());
  });
});

describe('check', () => {
  test('measures a loop or a path', async () => {
    const cwd = folderWith({ 'box.csv': BOX, 'tour.txt': 'A B C D' });
    const answer = await twintourJson(['check', 'box.csv', 'tour.txt'], { cwd });
    expect(answer).toEqual({ valid: true, cities: 4, length: 14, unit: null, closed: true, faults: [] });
    const { stdout } = await twintour(['check', 'box.csv', 'tour.txt', '--open'], { cwd });
    expect(stdout).toBe('A valid path through 4 cities, 10 long.\n');
  });

  test.each(['path.tour', 'path.json'])('knows that the %s of an open run is a path', async (output) => {
    const cwd = folderWith({ 'box.csv': BOX });
    await twintour(['solve', 'box.csv', '--open', '--output', output], { cwd });
    expect(await twintourJson(['check', 'box.csv', output], { cwd })).toMatchObject({ closed: false, length: 10 });
  });

  test('lists the faults of a tour in its JSON too', async () => {
    const cwd = folderWith({ 'box.csv': BOX, 'tour.txt': 'A B B D' });
    const { status, stdout } = await twintour(['check', 'box.csv', 'tour.txt', '--json'], { cwd });
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: false,
      length: null,
      faults: ['The tour repeats "B".', 'The tour is missing "C".'],
    });
  });
});

test('says so when the kernels run out of memory', async () => {
  const args = ['--wasm-max-mem-pages=20', BIN, 'solve', '-'];
  const { status, stderr } = await start(process.execPath, args, { input: large.csv }).finished;
  expect([status, stderr]).toEqual([1, expect.stringContaining('not enough memory for this problem')]);
});

describe('generate', () => {
  test.each(['uniform', 'clustered', 'grid'])('repeats %s cities from the seed that it reports', async (shape) => {
    const args = ['generate', '--cities', 30, '--shape', shape];
    const first = await twintour(args);
    const again = await twintour([...args, '--seed', /\d+/.exec(first.stderr)[0]]);
    expect(again).toEqual({ status: 0, stdout: first.stdout, stderr: '' });
    expect(new Set(first.stdout.trim().split('\n').slice(1)).size).toBe(30);
  });

  test('writes a TSPLIB file that solve reads', async () => {
    const cwd = folderWith({});
    await twintour(['generate', '--cities', 12, '--seed', 1, '--output', 'a.tsp'], { cwd });
    const { cities, length } = await twintourJson(['solve', 'a.tsp'], { cwd });
    expect([cities, Number.isInteger(length)]).toEqual([12, true]);
  });
});
