// One job to disturb, and the result that it must give all the same.
import { expect } from 'vitest';
import { solve } from '../../dist/index.js';
import { HELD, newGate } from './gate.js';
import { essenceOf, randomProblem, startCluster, until } from './nats-cluster.js';
import { startTap } from './nats-tap.js';

const PROBLEM = randomProblem(1500);
const OPTIONS = { method: 'edges', seed: 5, actors: 30 };

let undisturbed = null;

/** A cluster whose job is a few generations in, and stays there until its `gate` opens. A client waits for it. */
export async function startJob(clusterOptions = {}) {
  undisturbed ??= essenceOf(await solve(PROBLEM, { ...OPTIONS, threads: 1 }));
  expect(undisturbed.generations).toBeGreaterThan(5 * HELD.generation);
  const gate = newGate();
  const cluster = await startCluster({ ...clusterOptions, gate });
  const { client, coordinator, url } = cluster;
  const tap = await startTap(url);
  await clusterOptions.before?.({ ...cluster, gate });
  const { id } = await client.submit(PROBLEM, OPTIONS);

  let { generation } = HELD;
  let ended = -1;
  const onView = ({ progress }) => {
    ended = progress?.generation ?? ended;
  };
  const solved = client.wait(id, { onView });
  // A test that has failed before it asks for the result has its own cause to show.
  solved.catch(() => {});
  await tap.reached(generation);
  await until(() => ended === generation - 1);

  return {
    ...cluster,
    id,
    tap,
    gate,
    /** Lets the job end one more generation, and returns once a checkpoint holds that. */
    async checkpointed() {
      gate.moveTo(++generation);
      await until(() => coordinator.logs(/Wrote a checkpoint/).some((line) => line.revision === generation));
    },
    async expectUndisturbedResult() {
      gate.open();
      expect(essenceOf((await solved).result)).toEqual(undisturbed);
    },
  };
}
