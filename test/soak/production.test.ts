// Three brokers with TLS, under kills, a full store, a slow link and a certificate rotation, all in one run.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { retryWhileUnavailable } from '../../packages/cluster/src/store/retry.js';
import { connectLibrary, fillStore, MB } from '../faults/support.js';
import { scratchFolder } from '../support/command.js';
import { startBrokerCluster } from '../support/nats.js';
import { essenceOf, randomPoints, startService, until } from '../support/nats-cluster.js';
import { certificateFor, renew, tlsConfig } from '../support/nats-credentials.js';
import { startSlowLink } from '../support/slow-link.js';

const SEED = Number(process.env.SOAK_SEED ?? 1);
const ROUNDS = Number(process.env.SOAK_ROUNDS ?? 2);
const LOOPBACK = 'IP:127.0.0.1';

test('no accepted job is lost, and no tour changes', { timeout: 600_000 * ROUNDS }, async () => {
  const certificate = certificateFor(LOOPBACK);
  const ca = join(scratchFolder(), 'ca.pem');
  copyFileSync(certificate.cert, ca);
  // The brokers advertise nothing, so that the slow client cannot find its way round the slow links.
  const config = `${tlsConfig(certificate)}\njetstream { max_file_store: ${24 * MB} }`;
  const { nodes, url: plainUrl } = await startBrokerCluster({ config, args: ['--no_advertise'] });
  const url = plainUrl.replaceAll('nats:', 'tls:');
  const addWorker = () => startService('worker', url, ['--threads', 1, '--nats-ca', ca]);
  const addCoordinator = () => startService('coordinator', url, ['--nats-ca', ca]);
  const workers = [addWorker(), addWorker()];
  const coordinators = [addCoordinator(), addCoordinator()];
  await until(() => coordinators.some(({ logs }) => logs(/Took the lease/).length > 0));
  const links = await Promise.all(nodes.map(({ port }) => startSlowLink(port, 4e6)));
  const slow = await connectLibrary(links.map(({ address }) => `tls://${address}`).join(), { ca });
  const fast = await connectLibrary(url, { ca });

  const restart = async (index, signal) => {
    await nodes[index].stop(signal);
    nodes[index] = await nodes[index].restart();
  };
  const faults = {
    'kill a worker': () => workers.splice(0, 2, workers[1], addWorker())[0].kill(),
    'kill a broker': (round) => restart((SEED + round) % 3, 'SIGKILL'),
    async 'fill the store'() {
      const fillers = await fillStore(fast, [50_000, 2000]);
      // The accepted jobs finish while the store is full.
      return async () => {
        for (const job of fillers) await retryWhileUnavailable(() => job.remove());
      };
    },
    async 'kill the leader'() {
      const termOf = ({ logs }) => logs(/Took the lease/).at(-1)?.term ?? 0;
      await coordinators
        .sort((a, b) => termOf(b) - termOf(a))
        .splice(0, 1, addCoordinator())[0]
        .kill();
    },
    async 'rotate the certificate'() {
      const old = readFileSync(certificate.cert);
      renew(certificate, LOOPBACK);
      writeFileSync(ca, Buffer.concat([old, readFileSync(certificate.cert)]));
      for (const index of nodes.keys()) await restart(index, 'SIGTERM');
      copyFileSync(certificate.cert, ca);
    },
    'cut the slow link': () => void links.map(({ cut }) => cut()),
  };

  const accepted = [];
  let struckMidJob = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, strike] of Object.entries(faults)) {
      const seed = 1000 * SEED + accepted.length;
      // The ids make the request about a megabyte, which takes two seconds each way on the slow link.
      const points = randomPoints(1000, seed).map(([x, y], city) => ({ x, y, id: String(city).padStart(500, '0') }));
      const options = { seed, actors: 20, maxGenerations: 40 };
      const { id } = await retryWhileUnavailable(() => slow.submit(points, { ...options, idempotencyKey: `${seed}` }));
      accepted.push(id);
      const solving = retryWhileUnavailable(() => slow.job(id).result());
      const view = await until(async () => {
        const status = await retryWhileUnavailable(() => fast.job(id).status());
        return status.state !== 'queued' && status;
      });
      struckMidJob += Number(view.state === 'running');
      const undo = await strike(round);
      const expected = await solve(points, { ...options, threads: 1 });
      expect(essenceOf(await solving), `${name}, round ${round}`).toEqual(essenceOf(expected));
      if (typeof undo === 'function') await undo();
      const { jobs } = await retryWhileUnavailable(() => fast.list());
      expect(jobs, `${name}, round ${round}`).toMatchObject([{ id, state: 'done' }]);
      await retryWhileUnavailable(() => fast.job(id).remove());
    }
  }
  console.log(`Seed ${SEED}. ${struckMidJob} of ${accepted.length} faults began while their job was running.`);
});
