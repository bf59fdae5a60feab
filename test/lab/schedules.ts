// Seeded fault schedules: a small problem, a job, and a network with many faults.
import { TOPOLOGY_NAMES } from '@twintour/actors';
import { Random } from '@twintour/core';
import { SHAPES } from '@twintour/geometry';

export function drawJob(seed) {
  const random = new Random(seed, 1);
  const method = random.pick(['edges', 'edges', 'triangles', 'paper']);
  const options = {
    seed,
    method,
    actors: random.pick([1, 2, 3, 5, 10, 12, 16]),
    topology: random.pick(TOPOLOGY_NAMES),
    pace: random.pick(['lockstep', 'free']),
    maxEvaluations: random.pick([100, 3000, 3000]),
  };
  return { count: 20 + random.below(60), shape: random.pick(SHAPES), options };
}

/** Partitions and crashes fall within `spanMs`, so that they strike while the job runs. */
export function drawFaults(seed, hosts, spanMs) {
  const random = new Random(seed, 2);
  const moment = () => Math.round(100 * spanMs * random.fraction()) / 100;
  const some = (most, draw) => Array.from({ length: random.below(most + 1) }, draw);
  const survivor = random.below(hosts);
  return {
    hosts,
    latency: random.pick([0, 0.2, 2, 40]),
    jitter: random.pick([0, 1, 10, 100]),
    loss: random.pick([0, 0.02, 0.2, 0.5]),
    duplicate: random.pick([0, 0.1, 0.6]),
    bandwidth: random.pick([1, 100, 10_000]),
    mailbox: random.pick([2, 8, 65_536]),
    failureTimeout: random.pick([0, 5, 200]),
    partition: some(2, moment).map((fromMs) => ({ fromMs, toMs: Math.ceil(fromMs + 1 + moment()) })),
    crash: some(3, () => ({ host: random.below(hosts), atMs: moment() })).filter(({ host }) => host !== survivor),
    slow: some(2, () => ({ host: random.below(hosts), factor: random.pick([2, 10, 50]) })),
    join: some(1, () => ({ host: random.below(hosts), atMs: moment() })),
  };
}

/** The shell command that runs a schedule again. */
export function commandOf({ count, shape, options }, { partition, crash, join, slow, ...network }) {
  const flags = [
    ...Object.entries({ ...options, ...network }),
    ...partition.map(({ fromMs, toMs }) => ['partition', `${fromMs}:${toMs}`]),
    ...crash.map(({ host, atMs }) => ['crash', `${host}@${atMs}`]),
    ...join.map(({ host, atMs }) => ['join', `${host}@${atMs}`]),
    ...slow.map(({ host, factor }) => ['slow', `${host}:${factor}`]),
  ].map(([name, value]) => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} ${value}`);
  const twintour = 'node bin/twintour.js';
  return `${twintour} generate --cities ${count} --shape ${shape} --seed ${options.seed} | ${twintour} simulate - ${flags.join(' ')}`;
}
