import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { SCRATCH } from './scratch.js';

const USAGE_FILE = join(SCRATCH, 'usage');
const GNU_TIME = ['time', 'gtime'].find((name) => /GNU/.test(spawnSync(name, ['--version']).output?.join('') ?? ''));

if (!GNU_TIME) console.log('GNU time is not on the PATH, so CPU time and memory are not measured.\n');
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/**
 * Runs a program as a whole process. Gives its `status`, `stdout`, `stderr` and wall `seconds`, whether it `timedOut`,
 * and `cpuSeconds` and `peakMb`, which are NaN where they are not known.
 */
export async function measure(program, args, timeoutSeconds = Infinity) {
  const line = [...(GNU_TIME ? [GNU_TIME, '-f', '%U %S %M', '-o', USAGE_FILE] : []), program, ...args].map(String);
  const startedMs = performance.now();
  // A process group of its own lets the program be ended together with the `time` that started it.
  const child = spawn(line[0], line.slice(1), { cwd: SCRATCH, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks = { stdout: [], stderr: [] };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => chunks[stream].push(chunk));

  let timedOut = false;
  const end = () => {
    timedOut = child.exitCode === null && process.kill(-child.pid, 'SIGKILL');
  };
  const timer = timeoutSeconds < Infinity ? setTimeout(end, 1000 * timeoutSeconds) : undefined;
  process.once('exit', end);
  const status = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject)).finally(() => {
    clearTimeout(timer);
    process.off('exit', end);
  });

  const seconds = timedOut ? timeoutSeconds : (performance.now() - startedMs) / 1000;
  const usage = GNU_TIME && !timedOut ? readFileSync(USAGE_FILE, 'utf8').trim().split('\n').at(-1) : '';
  const [user, system, peakKb] = usage.split(' ').map(Number.parseFloat);
  const [stdout, stderr] = [chunks.stdout, chunks.stderr].map((parts) => Buffer.concat(parts).toString());
  return { status, stdout, stderr, timedOut, seconds, cpuSeconds: user + system, peakMb: peakKb / 1024 };
}
