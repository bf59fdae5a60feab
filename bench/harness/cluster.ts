// Starts a cluster of real processes around a real broker with its default settings.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findNatsServer, startNatsServer } from '@twintour/local-cluster';
import type { Cluster } from '../../packages/twintour/src/index.js';
import { BIN, importLibrary } from './twintour.js';

const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));

export interface Services {
  /** The broker's address. */
  readonly url: string;
  readonly cluster: Cluster;
  /** The first coordinator, which holds the lease. */
  readonly leader: ChildProcess;
  /** Starts one more service, and waits until it is ready. A worker has one thread. */
  start(role: 'worker' | 'coordinator'): Promise<ChildProcess>;
}

/** Gives a service its own way to the broker's port: the address to use, and the words to put before its command. */
export type Route = (port: number) => Promise<{ url: string; prefix: string[] }>;

/** Runs `use` on a fresh cluster, and stops every process afterwards. */
export async function withCluster(use: (services: Services) => Promise<void>, route?: Route): Promise<void> {
  const storeFolder = mkdtempSync(join(tmpdir(), 'twintour-cluster-'));
  const { url, port, stop } = await startNatsServer({ binary: await findNatsServer(CACHE), storeFolder });
  const children: ChildProcess[] = [];
  const start: Services['start'] = async (role) => {
    const flags = role === 'worker' ? ['--threads', '1'] : [];
    const way = (await route?.(port)) ?? { url, prefix: [] };
    const [program, ...args] = [...way.prefix, process.execPath, BIN, role, '--nats', way.url, ...flags];
    const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    children.push(child);
    await new Promise<void>((ready, fail) => {
      createInterface(child.stderr).on('line', (line) => line.includes('is ready') && ready());
      child.on('close', () => fail(new Error(`The ${role} did not start.`)));
    });
    return child;
  };
  const { connect } = await importLibrary();
  const cluster = await connect(url);
  try {
    await use({ url, cluster, start, leader: await start('coordinator') });
  } finally {
    await cluster.close();
    for (const child of children) child.kill('SIGKILL');
    await stop();
    rmSync(storeFolder, { recursive: true });
  }
}
