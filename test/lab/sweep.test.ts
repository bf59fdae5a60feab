import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { twintour, twintourJson } from '../support/command.js';
import { citiesFolder } from './support.js';

it('runs the grid over the seeds, as simulate would, and plots it', async () => {
  const { cities, pathOf, read } = citiesFolder();
  const grid = ['--vary', 'loss=0,0.3', '--vary', 'topology=ring,random', '--seeds', 2];
  const { status, stdout } = await twintour(['sweep', cities, '--actors', 12, ...grid, '--output', pathOf('runs.csv')]);
  const runs = parse(read('runs.csv'), { columns: true, cast: true });
  const cells = ['0 ring', '0 random', '0.3 ring', '0.3 random'];

  expect(status).toBe(0);
  expect(runs.map(({ loss, topology, seed }) => `${loss} ${topology} ${seed}`)).toEqual(
    cells.flatMap((cell) => [`${cell} 1`, `${cell} 2`]),
  );
  for (const cell of cells) expect(stdout).toContain(cell);
  const { length, seconds, generations } = await twintourJson([
    'simulate',
    cities,
    '--actors',
    12,
    '--loss',
    0.3,
    '--topology',
    'ring',
    '--seed',
    2,
  ]);
  expect(runs[5]).toMatchObject({ length, seconds, generations });
  const plot = read('runs-seconds.svg');
  expect(plot).toContain('topology=ring');
  expect(plot.match(/<polygon/g)).toHaveLength(2);
});

it('prints the CSV by default, and sets a fault against its absence', async () => {
  const { stdout } = await twintour([
    'sweep',
    citiesFolder().cities,
    '--actors',
    12,
    '--vary',
    'slow=none,0:50',
    '--seeds',
    1,
  ]);
  const [faultFree, slowed] = parse(stdout, { columns: true, cast: true });
  expect(slowed).toMatchObject({ slow: '0:50', length: faultFree.length });
  expect(slowed.seconds).toBeGreaterThan(2 * faultFree.seconds);
});

it.each([
  ['--vary colour=red', '"colour" cannot be varied'],
  ['--vary loss=0,2', '--loss must be a probability'],
  ['--vary pace=free,brisk', '"brisk" is invalid'],
  ['--vary loss', 'as in loss=0,0.1,0.3'],
  ['--seeds 1000000', 'at most 100000 runs'],
  ['--output runs.txt', 'must be a .csv'],
])('refuses %s before it runs anything', async (flags, cause) => {
  const refused = await twintour(['sweep', citiesFolder().cities, ...flags.split(' ')]);
  expect(refused).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
