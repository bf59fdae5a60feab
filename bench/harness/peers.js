// How to run the other solvers. They are not part of the project: each is a binary that the environment names.
import { accessSync, constants, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { measure } from './measure.js';
import { SCRATCH } from './scratch.js';
import { UsageError } from './usage-error.js';

const at = (name) => join(SCRATCH, name);

export const EAX = {
  name: 'GA-EAX',
  variable: 'EAX_BIN',
  timeoutOption: 'eaxTimeout',
  hasFixedSeed: true,
  prepare() {
    rmSync(at('eax_Result'), { force: true });
    return [1, 'eax', 100, 30, 'peer.tsp'];
  },
  lengthIn: () => existsSync(at('eax_Result')) && readFileSync(at('eax_Result'), 'utf8').trim().split(/\s+/)[1],
};

export const LKH = {
  name: 'LKH',
  variable: 'LKH_BIN',
  timeoutOption: 'lkhTimeout',
  prepare(seed) {
    writeFileSync(at('lkh.par'), `PROBLEM_FILE = peer.tsp\nRUNS = 1\nSEED = ${seed}\n`);
    return ['lkh.par'];
  },
  lengthIn: (stdout) => /Cost\.min = (\d+)/.exec(stdout)?.[1],
};

export const LINKERN = {
  name: 'linkern',
  variable: 'LINKERN_BIN',
  timeoutOption: 'linkernTimeout',
  prepare: (seed) => ['-s', seed, 'peer.tsp'],
  lengthIn: (stdout) => /Final Cycle: (\d+)/.exec(stdout)?.[1],
};

/** Those of the peers that the environment names. It says which are left out. */
export function namedPeers(...peers) {
  return peers.filter(({ name, variable }) => {
    if (!process.env[variable]) {
      console.log(`${name} was not run: ${variable} is not set.\n`);
      return false;
    }
    try {
      accessSync(process.env[variable], constants.X_OK);
      return true;
    } catch {
      throw new UsageError(`${variable} names ${process.env[variable]}, which cannot be run.`);
    }
  });
}

/** One run, with its `excess`. That is NaN if it timed out or `failed`. */
export async function runPeer(peer, instance, seed, options) {
  // GA-EAX reads a header only if its colon stands alone.
  const text = readFileSync(instance.file, 'latin1').replace(/^([A-Z_]+)[ \t]*:[ \t]*/gm, '$1 : ');
  writeFileSync(at('peer.tsp'), text, 'latin1');
  const program = resolve(process.env[peer.variable]);
  const { status, stdout, stderr, ...cost } = await measure(program, peer.prepare(seed), options[peer.timeoutOption]);
  const length = (status === 0 && Number(peer.lengthIn(stdout))) || Number.NaN;
  const failed = !cost.timedOut && Number.isNaN(length);
  if (failed) console.error(`${peer.name} gave no tour of ${instance.name}: ${(stdout + stderr).trim().slice(-200)}`);
  return { ...cost, failed, excess: length / instance.optimum - 1 };
}

/** A run for each seed, up to the first that gives no tour. */
export async function runPeerEach(peer, instance, seeds, options) {
  const runs = [];
  for (const seed of peer.hasFixedSeed ? seeds.slice(0, 1) : seeds) {
    runs.push(await runPeer(peer, instance, seed, options));
    if (Number.isNaN(runs.at(-1).excess)) break;
  }
  return runs;
}
