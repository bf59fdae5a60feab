// A job that is solved by regions, on real processes.
import { expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { essenceOf, randomProblem, startCluster, until } from '../support/nats-cluster.js';

test('regions give the tour of one process, through the kill of a worker and of the coordinator', {
  timeout: 300_000,
}, async () => {
  const problem = randomProblem(25_000);
  const options = { seed: 3, effort: 'quick', start: 7, open: true };
  const { client, coordinator, workers, addCoordinator } = await startCluster({ workers: 2 });
  const { id } = await client.submit(problem, options);
  const solved = client.wait(id);
  solved.catch(() => {});

  // The workers run for only a moment at a time, so that the job cannot end before it has a checkpoint.
  const signalWorkers = (signal) => {
    for (const { child } of workers) child.kill(signal);
  };
  let ticks = 0;
  const throttle = setInterval(() => signalWorkers(ticks++ % 4 === 0 ? 'SIGCONT' : 'SIGSTOP'), 50);
  try {
    await until(() => coordinator.logs(/Wrote a checkpoint/).length > 0);
  } finally {
    clearInterval(throttle);
    signalWorkers('SIGCONT');
  }
  await Promise.all([workers[0].kill(), coordinator.kill()]);
  const successor = addCoordinator();

  const { result } = await solved;
  expect(successor.logs(/Resumed the job from a checkpoint/)).toHaveLength(1);
  expect(result.tour[0]).toBe('7');
  expect(essenceOf(result)).toEqual(essenceOf(await solve(problem, { ...options, threads: 2 })));
});
