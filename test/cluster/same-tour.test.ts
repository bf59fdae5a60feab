import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { METHOD_NAMES } from '../../packages/genetics/src/index.js';
import { scratchFolder, twintourJson } from '../support/command.js';
import { essenceOf, randomPoints, startCluster } from '../support/nats-cluster.js';

test('each method gives one tour on 1 thread, on 2 threads, and on 6 one-actor processes over NATS', async () => {
  const file = join(scratchFolder(), 'cities.csv');
  writeFileSync(file, ['x,y', ...randomPoints(150)].join('\n'));
  const { url, workers } = await startCluster({ workers: 6, workerArgs: ['--max-actors', 1] });

  for (const method of METHOD_NAMES) {
    const solve = (...flags) => twintourJson(['solve', file, '--method', method, '--seed', 7, '--actors', 6, ...flags]);
    const expected = essenceOf(await solve('--threads', 1));
    expect(expected.generations).toBeGreaterThan(1);
    expect(essenceOf(await solve('--threads', 2)), method).toEqual(expected);
    expect(essenceOf(await solve('--nats', url, '--min-workers', 6)), method).toEqual(expected);
  }
  for (const worker of workers)
    expect(
      worker
        .logs(/listening\.$/)
        .filter(({ job }) => job)
        .map(({ actors }) => actors),
    ).toEqual(METHOD_NAMES.map(() => 1));
});
