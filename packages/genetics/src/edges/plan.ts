// Chooses between a crowd and a crew, and sizes it, from what the user can spend. The costs are rough, and need be no
// better: under a time limit the crowd paces itself by the clock, and the crew kicks until the time is up.
import type { Instance } from '@twintour/geometry';
import type { Effort, Phase, Plan, PlanOptions } from '../method.js';
import { BLOCKS_UNTIL, type EaxTuning } from './eax-ga.js';
import type { IlsTuning } from './partitioned-ils.js';
import { smallPopulation } from './small-population.js';

interface Means {
  /** What a run without a time limit may cost. */
  readonly threadSeconds: number;
  /** A crowd has `actorsPerRoot` × √nodes actors, within these bounds. */
  readonly actorsPerRoot: number;
  readonly leastActors: number;
  readonly mostActors: number;
  /** A crossover takes one cycle for so many nodes. Taking fewer is slower, and keeps more diversity. */
  readonly nodesPerCycle: number;
  readonly stagnationLimit: number;
  readonly blockWorkPerNode: number;
  /** For a crew. */
  readonly kicksPerNode: number;
}

const MEANS: Record<Effort, Means> = {
  quick: {
    threadSeconds: 30,
    actorsPerRoot: 0,
    leastActors: 30,
    mostActors: 30,
    nodesPerCycle: 500,
    stagnationLimit: 2,
    blockWorkPerNode: 50,
    kicksPerNode: 0.3,
  },
  normal: {
    threadSeconds: 300,
    actorsPerRoot: 2.1,
    leastActors: 100,
    mostActors: 250,
    nodesPerCycle: 2000,
    stagnationLimit: 5,
    blockWorkPerNode: 120,
    kicksPerNode: 3,
  },
  thorough: {
    threadSeconds: 3000,
    actorsPerRoot: 20,
    leastActors: 300,
    mostActors: 600,
    nodesPerCycle: 5000,
    stagnationLimit: 15,
    blockWorkPerNode: 500,
    kicksPerNode: 30,
  },
};

/** A smaller crowd loses its diversity too soon, and a crew does better in the same time. */
const MIN_CROWD = 16;
/** Whoever asks for this many actors means a crowd. */
const MIN_ASKED_CROWD = 10;
const CREW_WITHOUT_CLOCK = 4;
const KICK_SECONDS = 70e-6;
/** What a thread loses to compiling before it runs at full speed. */
const WARM_UP_SECONDS = 0.12;

const ADOPT: Phase = { name: 'adopt', stagnationLimit: 10, maxGenerations: null, maxProgress: 1, allowsTakeover: true };

export function planEdges(instance: Instance, options: PlanOptions): Plan {
  const { size } = instance;
  const means = MEANS[options.effort];
  const affordable = affordableCrowd(size, options, means);
  const hasBudget = options.threadSeconds !== null || options.maxEvaluations !== null;
  const effort = hasBudget && options.effort === 'normal' ? 'thorough' : options.effort;
  const wanted = smallPopulation(instance, effort) ?? crowdFor(size, MEANS[effort]);
  const actors = options.actors ?? Math.min(wanted, affordable);
  const tooFew = actors < (options.actors === null ? MIN_CROWD : MIN_ASKED_CROWD);
  const tooSlow = options.threadSeconds !== null && actors > 2 * affordable;
  return tooFew || tooSlow ? planCrew(size, options, means) : planCrowd(size, actors, options, means);
}

function crowdFor(size: number, { actorsPerRoot, leastActors, mostActors }: Means): number {
  return Math.min(mostActors, Math.max(leastActors, 2 * Math.round((actorsPerRoot * Math.sqrt(size)) / 2)));
}

function affordableCrowd(size: number, { threadSeconds, threads, maxEvaluations }: PlanOptions, means: Means): number {
  const seconds = threadSeconds === null ? means.threadSeconds : threadSeconds - threads * WARM_UP_SECONDS;
  // Applying a cycle moves a share of the whole tour, so an actor's cost grows a little faster than the tour.
  const actorSeconds = size * (7 + size / 50_000) * 1e-6 + 1e-3;
  const actorEvaluations = 30 + size / 2;
  return Math.floor(Math.min(Math.max(seconds, 0.05) / actorSeconds, (maxEvaluations ?? Infinity) / actorEvaluations));
}

function planCrowd(size: number, actors: number, options: PlanOptions, means: Means): Plan {
  const { stagnationLimit } = means;
  const tuning: EaxTuning = {
    quota: Math.ceil(size / means.nodesPerCycle),
    paced: Number(options.threadSeconds !== null),
    blockWork: means.blockWorkPerNode * Math.max(size, 2000),
  };
  return {
    actors,
    mutationRate: options.mutationRate ?? 0.02,
    phases: [
      { name: 'cross', stagnationLimit, maxGenerations: null, maxProgress: 0.7, allowsTakeover: false },
      {
        name: 'blocks',
        stagnationLimit,
        maxGenerations: 6 * stagnationLimit,
        maxProgress: BLOCKS_UNTIL,
        allowsTakeover: false,
      },
      ADOPT,
    ],
    runsAhead: options.maxEvaluations === null,
    tuning,
  };
}

function planCrew(size: number, options: PlanOptions, means: Means): Plan {
  const timed = options.threadSeconds !== null;
  const usual = timed ? options.threads : CREW_WITHOUT_CLOCK;
  const actors = options.actors ?? Math.min(usual, options.maxEvaluations ?? Infinity);
  const affordableKicks = (options.threadSeconds ?? means.threadSeconds) / KICK_SECONDS;
  const kicks = timed ? affordableKicks : Math.min(affordableKicks, means.kicksPerNode * size);
  // A hundred generations leave time for the gains to spread, and keep the cost of the messages small.
  const kicksPerTurn = Math.ceil(Math.min(Math.max(kicks / actors / 100, 30), size / actors / 4));
  const stretch = Math.ceil(Math.min(size / actors, Math.max(500, 8 * kicksPerTurn)));
  const sweep = Math.ceil(size / actors / stretch);
  const generations = Math.ceil(kicks / actors / kicksPerTurn);
  const shared = { maxProgress: 0.96, allowsTakeover: false, outlastsTwins: true };
  const tuning: IlsTuning = { stretch, kicksPerNode: kicksPerTurn / stretch };
  return {
    actors,
    mutationRate: options.mutationRate ?? 1,
    phases: [
      // A shallow sweep first, since it finds most of the gain in a fraction of the time. Generation 0 counts in it.
      { name: 'tidy', stagnationLimit: sweep + 1, maxGenerations: sweep + 1, ...shared },
      { name: 'descend', stagnationLimit: sweep, maxGenerations: sweep, ...shared },
      { name: 'kick', stagnationLimit: 100 * sweep, maxGenerations: timed ? null : generations, ...shared },
      ADOPT,
    ],
    tuning,
  };
}
