// Starts a command with --watch.
import { expect, onTestFinished } from 'vitest';
import { BIN, start } from './command.js';

/** A command that believes it is on a terminal serves its page until it is interrupted, however soon its run ends. */
export const ON_TERMINAL = { NODE_OPTIONS: '--import data:text/javascript,process.stderr.isTTY=true' };

/** Starts a command with --watch on cities from standard input, and gives the address that it prints. */
export async function startWatched(args, input, env = {}) {
  const running = start(process.execPath, [BIN, ...args, '-', '--watch', '--json'], {
    input,
    env: { ...process.env, ...env },
  });
  onTestFinished(() => running.child.kill('SIGKILL'));
  await expect.poll(() => running.output.stderr, { timeout: 60_000, interval: 10 }).toMatch(/Watch at .+\n/);
  return { ...running, url: /Watch at (\S+)/.exec(running.output.stderr)[1] };
}
