// Starts a nats-server as a child process.
import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { TwintourError } from '@twintour/core';

export interface NatsServerOptions {
  /** From `findNatsServer`. */
  readonly binary: string;
  /** Where JetStream keeps its files. */
  readonly storeFolder: string;
  /** By default a free one. */
  readonly port?: number;
  /** More arguments for the server. */
  readonly args?: readonly string[];
  /** Keeps a terminal's Ctrl-C from reaching the server, so that its clients can drain first. */
  readonly detached?: boolean;
}

export interface NatsServer {
  readonly url: string;
  readonly port: number;
  readonly process: ChildProcess;
  /** Resolves once the process has ended. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const LINES_KEPT = 5;

/** Starts a broker with JetStream on loopback, and resolves once it takes clients. */
export function startNatsServer(options: NatsServerOptions): Promise<NatsServer> {
  const { binary, storeFolder, args = [], detached } = options;
  const all = ['-a', '127.0.0.1', '-p', String(options.port ?? -1), '-js', '-sd', storeFolder, ...args];
  const child = spawn(binary, all, { stdio: ['ignore', 'ignore', 'pipe'], detached });
  const ended = new Promise<void>((resolve) => child.on('close', () => resolve()));
  const stop = (signal: NodeJS.Signals = 'SIGTERM'): Promise<void> => {
    child.kill(signal);
    return ended;
  };
  return new Promise((resolve, reject) => {
    let lastLines: string[] = [];
    let port = 0;
    const fail = (cause: string): void =>
      reject(new TwintourError('NO_NATS_SERVER', `${binary} did not start: ${cause}`));
    createInterface(child.stderr).on('line', (line) => {
      lastLines = [...lastLines, line].slice(-LINES_KEPT);
      port = Number(/client connections on .*:(\d+)/.exec(line)?.[1] ?? port);
      if (line.includes('Server is ready')) resolve({ url: `nats://127.0.0.1:${port}`, port, process: child, stop });
    });
    child.on('error', (error) => fail(error.message));
    child.on('close', () => fail(lastLines.join('\n').replace(/^.*\[FTL\] /s, '')));
  });
}
