// Runs other solvers beside twintour. They are not part of the project: an environment variable names each one.
import { accessSync, constants, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Run } from './figures.js';
import { type Argument, measure } from './measure.js';
import { type BenchOptions, UsageError } from './options.js';
import { SCRATCH } from './scratch.js';
import type { Instance } from './twintour.js';

export interface Peer {
  readonly name: string;
  /** The environment variable that holds the path of its executable. */
  readonly variable: string;
  readonly timeoutOption?: 'eaxTimeout' | 'lkhTimeout' | 'linkernTimeout' | 'concordeTimeout';
  readonly hasFixedSeed?: boolean;
  /** Writes the files that a run on `peer.tsp` needs, and returns its arguments. */
  prepare(seed: number): Argument[];
  /** The length of the tour that the run found. */
  lengthIn(stdout: string): string | undefined;
}

export type PeerOptions = Pick<BenchOptions, NonNullable<Peer['timeoutOption']>>;

const at = (name: string): string => join(SCRATCH, name);

export const EAX: Peer = {
  name: 'GA-EAX',
  variable: 'EAX_BIN',
  timeoutOption: 'eaxTimeout',
  hasFixedSeed: true,
  prepare() {
    rmSync(at('eax_Result'), { force: true });
    return [1, 'eax', 100, 30, 'peer.tsp'];
  },
  lengthIn: () =>
    existsSync(at('eax_Result')) ? readFileSync(at('eax_Result'), 'utf8').trim().split(/\s+/)[1] : undefined,
};

export const LKH: Peer = {
  name: 'LKH',
  variable: 'LKH_BIN',
  timeoutOption: 'lkhTimeout',
  prepare(seed) {
    writeFileSync(at('lkh.par'), `PROBLEM_FILE = peer.tsp\nRUNS = 1\nSEED = ${seed}\n`);
    return ['lkh.par'];
  },
  lengthIn: (stdout) => /Cost\.min = (\d+)/.exec(stdout)?.[1],
};

export const LINKERN: Peer = {
  name: 'linkern',
  variable: 'LINKERN_BIN',
  timeoutOption: 'linkernTimeout',
  prepare: (seed) => ['-s', seed, 'peer.tsp'],
  lengthIn: (stdout) => /Final Cycle: (\d+)/.exec(stdout)?.[1],
};

export const CONCORDE: Peer = {
  name: 'Concorde',
  variable: 'CONCORDE_BIN',
  timeoutOption: 'concordeTimeout',
  prepare: (seed) => ['-s', seed, 'peer.tsp'],
  lengthIn: (stdout) => /Optimal Solution: (\d+)/.exec(stdout)?.[1],
};

/** The `bin/twintour.js` of another built checkout, such as the last release. */
export const BASELINE: Peer = {
  name: 'baseline twintour',
  variable: 'BASELINE_BIN',
  prepare: (seed) => ['solve', 'peer.tsp', '--json', '--seed', seed],
  lengthIn: (stdout) => String(JSON.parse(stdout).length),
};

const executableOf = ({ variable }: Peer): string => resolve(process.env[variable] ?? '');

/** The peers that the environment names. It prints which ones are left out. */
export function namedPeers(...peers: Peer[]): Peer[] {
  return peers.filter((peer) => {
    const { name, variable } = peer;
    if (!process.env[variable]) {
      console.log(`${name} was not run: ${variable} is not set.\n`);
      return false;
    }
    try {
      accessSync(executableOf(peer), constants.X_OK);
      return true;
    } catch {
      throw new UsageError(`${variable} names ${process.env[variable]}, which cannot be run.`);
    }
  });
}

/** One run. Its excess is NaN if it timed out or failed. */
export async function runPeer(peer: Peer, instance: Instance, seed: number, options: PeerOptions): Promise<Run> {
  // GA-EAX reads a header only if its colon stands alone.
  const text = readFileSync(instance.file, 'latin1').replace(/^([A-Z_]+)[ \t]*:[ \t]*/gm, '$1 : ');
  writeFileSync(at('peer.tsp'), text, 'latin1');
  const timeout = peer.timeoutOption && options[peer.timeoutOption];
  const { status, stdout, stderr, ...cost } = await measure(executableOf(peer), peer.prepare(seed), timeout);
  const length = (status === 0 && Number(peer.lengthIn(stdout))) || Number.NaN;
  const failed = !cost.timedOut && Number.isNaN(length);
  if (failed) console.error(`${peer.name} gave no tour of ${instance.name}: ${(stdout + stderr).trim().slice(-200)}`);
  return { ...cost, failed, excess: length / instance.optimum - 1 };
}

/** One run for each seed, up to the first that gives no tour. */
export async function runPeerEach(
  peer: Peer,
  instance: Instance,
  seeds: number[],
  options: PeerOptions,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const seed of peer.hasFixedSeed ? seeds.slice(0, 1) : seeds) {
    const run = await runPeer(peer, instance, seed, options);
    runs.push(run);
    if (Number.isNaN(run.excess)) break;
  }
  return runs;
}
