// One job to disturb, and the result that it must give all the same.
import { expect } from 'vitest';
import { solve } from '../../dist/index.js';
import { essenceOf, randomProblem, startCluster, until } from './nats-cluster.js';
import { startTap } from './nats-tap.js';

const PROBLEM = randomProblem(1500);
const OPTIONS = { method: 'edges', seed: 5, actors: 30 };
const UNDER_WAY = 3;

let undisturbed = null;

/** A cluster whose job is a few generations in. */
export async function startJob(clusterOptions = {}) {
  undisturbed ??= essenceOf(await solve(PROBLEM, { ...OPTIONS, threads: 1 }));
  expect(undisturbed.generations).toBeGreaterThan(5 * UNDER_WAY);
  const cluster = await startCluster(clusterOptions);
  const { client, coordinator, workers, url } = cluster;
  const tap = await startTap(url);
  await clusterOptions.before?.(cluster);
  const { id } = await client.submit(PROBLEM, OPTIONS);
  await tap.reached(UNDER_WAY);

  /** Freezes workers, which gives something slow the time to happen in mid-job. */
  const holding = async (action, held = workers) => {
    for (const { child } of held) child.kill('SIGSTOP');
    await action();
    for (const { child } of held) child.kill('SIGCONT');
  };
  return {
    ...cluster,
    id,
    tap,
    holding,
    /** Returns with the job under way again, and past that many checkpoints. */
    async checkpointed(count = 1) {
      for (let written = 0; written < count; written++) {
        await holding(() => until(() => coordinator.logs(/Wrote a checkpoint/)[written]));
        await tap.advanced();
      }
    },
    async expectUndisturbedResult() {
      expect(essenceOf((await client.wait(id)).result)).toEqual(undisturbed);
    },
  };
}
