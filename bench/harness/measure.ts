// Runs a program as a whole process, and measures its wall time, CPU time and peak memory.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { SCRATCH } from './scratch.js';

export type Argument = string | number;

/** CPU time and memory are NaN where they are not known. */
export interface Cost {
  readonly timedOut: boolean;
  /** Wall time. */
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMb: number;
}

export interface Measured extends Cost {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const USAGE_FILE = join(SCRATCH, 'usage');
const GNU_TIME = ['time', 'gtime'].find((name) => /GNU/.test(spawnSync(name, ['--version']).output?.join('') ?? ''));

if (!GNU_TIME) console.log('GNU time is not on the PATH, so CPU time and memory are not measured.\n');
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

export async function measure(program: string, args: Argument[], timeoutSeconds = Infinity): Promise<Measured> {
  const line = [...(GNU_TIME ? [GNU_TIME, '-f', '%U %S %M', '-o', USAGE_FILE] : []), program, ...args].map(String);
  const startedMs = performance.now();
  // A process group of its own lets the program be ended together with the `time` that started it.
  const child = spawn(line[0], line.slice(1), { cwd: SCRATCH, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks: Record<'stdout' | 'stderr', Buffer[]> = { stdout: [], stderr: [] };
  for (const stream of ['stdout', 'stderr'] as const) child[stream].on('data', (chunk) => chunks[stream].push(chunk));

  let timedOut = false;
  const end = (): void => {
    timedOut = child.exitCode === null && child.pid !== undefined && process.kill(-child.pid, 'SIGKILL');
  };
  const timer = timeoutSeconds < Infinity ? setTimeout(end, 1000 * timeoutSeconds) : undefined;
  process.once('exit', end);
  const status = await new Promise<number | null>((resolve, reject) =>
    child.on('close', resolve).on('error', reject),
  ).finally(() => {
    clearTimeout(timer);
    process.off('exit', end);
  });

  const seconds = timedOut ? timeoutSeconds : (performance.now() - startedMs) / 1000;
  const usage = GNU_TIME && !timedOut ? readFileSync(USAGE_FILE, 'utf8').trim().split('\n').at(-1) : '';
  const [user, system, peakKb] = usage.split(' ').map(Number.parseFloat);
  const [stdout, stderr] = [chunks.stdout, chunks.stderr].map((parts) => Buffer.concat(parts).toString());
  return { status, stdout, stderr, timedOut, seconds, cpuSeconds: user + system, peakMb: peakKb / 1024 };
}
