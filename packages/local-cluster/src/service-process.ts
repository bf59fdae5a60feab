// Runs a coordinator or a worker as a child process, and waits for it to be ready.
import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, TwintourError } from '@twintour/core';

const POLL_MS = 50;
const DRAIN_MS = 15_000;
const BAD_USAGE = 2;

export class ServiceProcess {
  readonly name: string;
  readonly process: ChildProcess;
  /** Resolves with the exit status or signal, in words. */
  readonly ended: Promise<string>;
  /** The address of its HTTP server, once it has logged it. */
  url = '';
  private lastLine = '';
  private exitCause: string | null = null;

  constructor(name: string, args: string[], env: NodeJS.ProcessEnv, onLog: (line: string) => void) {
    this.name = name;
    // Detached, so that a terminal's Ctrl-C reaches only the parent, which stops the parts in order.
    const child = spawn(process.execPath, args, {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
      detached: true,
      windowsHide: true,
    });
    this.process = child;
    createInterface(child.stderr).on('line', (line) => {
      this.url ||= /"http":"([^"]+)"/.exec(line)?.[1] ?? '';
      this.lastLine = line;
      if (this.url) onLog(line);
    });
    this.ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('close', (status, signal) => resolve(signal ? `signal ${signal}` : `status ${status}`));
    }).then((how) => {
      this.exitCause = how;
      return how;
    });
  }

  async ready(signal: AbortSignal): Promise<void> {
    while (!(await this.isReady(signal))) {
      if (this.exitCause) throw this.failure();
      await sleep(POLL_MS, undefined, { signal });
    }
  }

  async stop(): Promise<void> {
    this.process.kill('SIGTERM');
    const deadline = setTimeout(() => this.process.kill('SIGKILL'), DRAIN_MS);
    await this.ended;
    clearTimeout(deadline);
  }

  private async isReady(signal: AbortSignal): Promise<boolean> {
    if (!this.url) return false;
    const answer = await fetch(`${this.url}/readyz`, { method: 'HEAD', signal }).catch(() => null);
    return answer?.ok === true;
  }

  private failure(): TwintourError {
    const cause = this.lastLine.replace(/^twintour: /, '');
    if (this.process.exitCode === BAD_USAGE) return new InputError(cause, 'BAD_OPTION');
    return new TwintourError('SERVICE_FAILED', `The ${this.name} ended with ${this.exitCause} as it started. ${cause}`);
  }
}
