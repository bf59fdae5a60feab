import { expect, onTestFinished } from 'vitest';
import { BIN, start } from './command.js';

/** Starts a command with --watch on cities from standard input, and gives the address that it prints. */
export async function startWatched(args, input) {
  const running = start(process.execPath, [BIN, ...args, '-', '--watch', '--json'], { input });
  onTestFinished(() => running.child.kill('SIGKILL'));
  await expect.poll(() => running.output.stderr, { timeout: 60_000, interval: 10 }).toMatch(/Watch at \S+\n/);
  return { ...running, url: /Watch at (\S+)/.exec(running.output.stderr)[1] };
}
