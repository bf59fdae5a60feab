// Runs a whole cluster on one machine, for `twintour cluster`: a broker, a coordinator and workers as child processes.
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TwintourError } from '@twintour/core';
import type { HttpOptions } from '@twintour/http-api';
import { lockDataFolder } from './data-folder.js';
import { type NatsServer, startNatsServer } from './nats-server.js';
import { Reaper } from './reaper.js';
import { ServiceProcess } from './service-process.js';

export { findNatsServer } from './nats-binary.js';
export { type NatsServer, startNatsServer } from './nats-server.js';

export interface LocalClusterOptions extends HttpOptions {
  /** The paths of a nats-server and of the twintour command's script. */
  readonly natsBinary: string;
  readonly script: string;
  readonly workers: number;
  /** For each worker. */
  readonly threads: number;
  readonly natsPort?: number;
  /** Where jobs are kept. By default a folder that is removed at the end. */
  readonly data?: string;
  /** Aborting stops the cluster. */
  readonly signal: AbortSignal;
  onReady(processes: ClusterProcesses): void;
  /** Receives the services' log lines, and a line for any service that exits. */
  onLog(line: string): void;
}

export interface ProcessInfo {
  readonly url: string;
  readonly pid: number | undefined;
}

export interface ClusterProcesses {
  readonly broker: ProcessInfo;
  readonly coordinator: ProcessInfo;
  readonly workers: ProcessInfo[];
}

/** Runs a broker, a coordinator and workers as processes until the signal aborts, and leaves none behind. */
export async function runLocalCluster(options: LocalClusterOptions): Promise<void> {
  const { natsBinary: binary, natsPort: port, data, signal } = options;
  const release = data ? await lockDataFolder(data) : null;
  const storeFolder = data || (await mkdtemp(join(tmpdir(), 'twintour-cluster-')));
  const reaper = new Reaper(data ? null : storeFolder);
  const services: ServiceProcess[] = [];
  let broker: NatsServer | undefined;
  try {
    broker = await startNatsServer({ binary, storeFolder, port, detached: true });
    reaper.adopt(broker.process);
    const end = endOf(broker, signal);
    services.push(...startServices(broker.url, options));
    for (const service of services) reaper.adopt(service.process);
    await Promise.race([end, Promise.all(services.map((service) => service.ready(signal)))]);
    if (signal.aborted) return;

    const [coordinator, ...workers] = services.map(infoOf);
    options.onReady({ broker: infoOf(broker), coordinator, workers });
    // A service that exits is not restarted, so that users can watch a job outlive it.
    for (const { name, ended } of services) {
      void ended.then((how) => signal.aborted || options.onLog(`The ${name} ended with ${how}.`));
    }
    await end;
  } finally {
    // Without a broker the services cannot drain, so the reaper kills them.
    if (broker?.process.exitCode === null && broker.process.signalCode === null) {
      await Promise.all(services.map((service) => service.stop()));
      await broker.stop();
    }
    await reaper.reap();
    await release?.();
  }
}

/** The coordinator, and then the workers. */
function startServices(natsUrl: string, options: LocalClusterOptions): ServiceProcess[] {
  const { script, workers, threads, http, httpToken, httpInsecure, httpHosts, maxBodyMb, onLog } = options;
  // Settings for another broker must not reach this cluster's services.
  const inherited = Object.entries(process.env).filter(([name]) => !/^TWINTOUR_(NATS_|HTTP|REPLICAS)/.test(name));
  // A service reports its address in its log, so the level must be at least info.
  const logLevel = process.env.TWINTOUR_LOG_LEVEL === 'debug' ? 'debug' : 'info';
  // A token among the arguments would show in the list of processes.
  const env = {
    ...Object.fromEntries(inherited),
    TWINTOUR_NATS_URL: natsUrl,
    TWINTOUR_HTTP_TOKEN: httpToken,
    TWINTOUR_LOG_LEVEL: logLevel,
  };
  const httpFlags = Object.entries({
    http,
    'http-insecure': httpInsecure,
    'http-hosts': httpHosts,
    'max-body-mb': maxBodyMb,
  })
    .filter(([, value]) => value !== undefined)
    .map(([flag, value]) => `--${flag}=${value}`);
  return [
    new ServiceProcess('coordinator', [script, 'coordinator', ...httpFlags], env, onLog),
    ...Array.from(
      { length: workers },
      (_, index) => new ServiceProcess(`worker ${index + 1}`, [script, 'worker', `--threads=${threads}`], env, onLog),
    ),
  ];
}

/** Resolves when the signal aborts, and rejects if the broker ends before that. */
function endOf(broker: NatsServer, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) resolve();
    signal.addEventListener('abort', () => resolve());
    broker.process.on('exit', () =>
      reject(new TwintourError('BROKER_ENDED', 'The broker ended, so the cluster stops.')),
    );
  });
}

function infoOf({ url, process }: NatsServer | ServiceProcess): ProcessInfo {
  return { url, pid: process.pid };
}
