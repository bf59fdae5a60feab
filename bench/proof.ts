// The time to prove a tour optimal, beside Concorde. A name such as random300 means uniform cities with whole distances.
// The totals count only the instances that both solvers finish with the same length.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@twintour/core';
import { grouped, secondsCell, timesCell } from './harness/figures.js';
import { instanceNamed, tsplibInstances } from './harness/instances.js';
import type { BenchOptions } from './harness/options.js';
import { CONCORDE, namedPeers, runPeer } from './harness/peers.js';
import { SCRATCH } from './harness/scratch.js';
import { startTable } from './harness/table.js';
import { type Instance, solve } from './harness/twintour.js';

const MAX_CITIES = 450;
/** It was built to be hard for branch-and-cut. */
const LEFT_OUT = 'ts225';
const ASYMMETRIC = ['br17', 'ftv33', 'ft53', 'kro124p', 'ftv170', 'rbg358', 'rbg403'];
const LARGER = ['att532', 'gr666', 'rat783', 'pr1002'];
const RANDOM = [200, 300, 400, 500, 600].map((cities) => `random${cities}`);

export async function run(options: BenchOptions): Promise<void> {
  const [concorde] = namedPeers(CONCORDE);
  const names = options.instances ?? defaultNames();
  const printRow = startTable('instance', 'length', 'proven', 'wall time', 'CPU time', 'Concorde', 'wall time over it');
  const total = { instances: 0, seconds: 0, cpuSeconds: 0, peerSeconds: 0 };
  for (const name of names) {
    const instance = name.startsWith('random') ? randomInstance(name) : instanceNamed(name);
    const own = await solve(instance, 1, ['--prove']);
    const isWrong = instance.optimum > 0 && own.length !== instance.optimum;
    const proven = isWrong ? `NOT THE PUBLISHED ${instance.optimum}` : own.optimal ? 'yes' : 'NO';
    const canRun = concorde && !instance.file.endsWith('.atsp');
    const peer = canRun ? await runPeer(concorde, { ...instance, optimum: own.length }, 1, options) : null;
    const agrees = peer !== null && peer.excess === 0 && own.optimal;
    const trouble = peer?.timedOut ? 'timed out' : peer?.failed ? 'failed' : peer ? 'another length' : '–';
    const comparison = agrees ? [secondsCell(peer.seconds), timesCell(own.seconds / peer.seconds)] : [trouble, '–'];
    printRow(name, grouped(own.length), proven, secondsCell(own.seconds), secondsCell(own.cpuSeconds), ...comparison);
    if (!agrees) continue;
    total.instances++;
    total.seconds += own.seconds;
    total.cpuSeconds += own.cpuSeconds;
    total.peerSeconds += peer.seconds;
  }
  if (total.instances === 0) return;
  const times = [total.seconds, total.cpuSeconds, total.peerSeconds].map(secondsCell);
  printRow(`all ${total.instances} of both`, '', '', ...times, timesCell(total.seconds / total.peerSeconds));
}

function defaultNames(): string[] {
  const small = tsplibInstances().filter(({ name, cities }) => cities <= MAX_CITIES && name !== LEFT_OUT);
  return [...small.sort((a, b) => a.cities - b.cities).map(({ name }) => name), ...ASYMMETRIC, ...LARGER, ...RANDOM];
}

function randomInstance(name: string): Instance {
  const cities = Number(name.slice('random'.length));
  const random = new Random(cities);
  const rows = Array.from({ length: cities }, (_, city) => `${city + 1} ${random.below(1e6)} ${random.below(1e6)}`);
  const header = [`NAME : ${name}`, 'TYPE : TSP', `DIMENSION : ${cities}`, 'EDGE_WEIGHT_TYPE : EUC_2D'];
  const file = join(SCRATCH, `${name}.tsp`);
  writeFileSync(file, [...header, 'NODE_COORD_SECTION', ...rows, 'EOF\n'].join('\n'));
  return { name, file, cities, hasCoordinates: true, optimum: Number.NaN };
}
