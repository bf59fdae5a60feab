// `npm run soak` runs this in a new network namespace. It makes a second one, and joins the two by a cable.
import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { start } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { startService, until } from '../support/nats-cluster.js';
import { startJob } from '../support/nats-job.js';

const [NEAR, FAR] = ['192.0.2.1', '192.0.2.2'];

function ip(command, prefix = []) {
  const [program, ...args] = [...prefix, 'ip', ...command.split(' ')];
  return execFileSync(program, args, { encoding: 'utf8' });
}

/** Returns the words that run a command on the far side. */
async function layCable() {
  expect(ip('link show up'), 'This test changes the network. Run it through `npm run soak`.').toBe('');
  const { child, output } = start('unshare', ['--net', 'sh', '-c', 'echo ready && exec sleep 3600']);
  onTestFinished(() => void child.kill());
  await until(() => output.stdout);
  const farSide = ['nsenter', '--target', `${child.pid}`, '--net'];
  ip(`link add near type veth peer name far netns ${child.pid}`);
  for (const [end, address, side] of [
    ['near', NEAR, []],
    ['far', FAR, farSide],
  ]) {
    ip(`address add ${address}/24 dev ${end}`, side);
    ip(`link set ${end} up`, side);
    ip('link set lo up', side);
  }
  return farSide;
}

test('the leader and a worker are cut off from the broker in mid-job, and come back', async () => {
  const prefix = await layCable();
  const broker = await startBroker({ args: ['-a', '0.0.0.0'] });
  const startFar = (role, args, env = {}) => startService(role, `nats://${NEAR}:${broker.port}`, args, { prefix, env });
  let [leader, standby] = [];
  const before = async ({ coordinator, addCoordinator, gate }) => {
    await coordinator.kill('SIGTERM');
    startFar('worker', ['--threads', 1]);
    leader = startFar('coordinator', [], gate.env);
    await until(() => leader.logs(/has joined/).length === 2);
    standby = addCoordinator();
  };
  const { tap, expectUndisturbedResult } = await startJob({ broker, workers: 1, before });
  const { epoch } = tap.opened.at(-1);

  ip('link set far down', prefix);
  await until(() => tap.opened.at(-1).epoch > epoch);
  await leader.logged(/Lost the lease/);
  // The lease can run out before the pings do, and a connection that outlasts the cut has no need to reconnect.
  await leader.logged(/Lost the broker/);
  ip('link set far up', prefix);
  await leader.logged(/Reconnected/);
  await until(() => new Set(standby.logs(/has joined/).map(({ worker }) => worker)).size === 2);
  await expectUndisturbedResult();
  await standby.logged(/has finished/);
  expect(leader.logs(/has finished/)).toEqual([]);
});
