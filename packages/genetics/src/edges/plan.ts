// Chooses between a crowd and a crew, and sizes it, from what the user can spend. The costs are rough, and need be no
// better: under a time limit the crowd paces itself by the clock, and the crew kicks until the time is up.
import type { Space } from '@twintour/geometry';
import type { Effort, Phase, Plan, Wishes } from '../method.js';
import type { CrewTuning } from './crew.js';
import { BLOCKS_UNTIL, type CrowdTuning } from './crowd.js';

interface Means {
  /** What a run without a time limit may cost. */
  readonly threadSeconds: number;
  /** A crowd has `actorsPerRoot` × √nodes actors, within these bounds. */
  readonly actorsPerRoot: number;
  readonly leastActors: number;
  readonly mostActors: number;
  /** A crossover takes one cycle for so many nodes. Taking fewer is slower, and keeps more diversity. */
  readonly nodesPerCycle: number;
  readonly patience: number;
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
    patience: 2,
    blockWorkPerNode: 50,
    kicksPerNode: 0.3,
  },
  normal: {
    threadSeconds: 300,
    actorsPerRoot: 2.1,
    leastActors: 100,
    mostActors: 250,
    nodesPerCycle: 2000,
    patience: 5,
    blockWorkPerNode: 120,
    kicksPerNode: 3,
  },
  thorough: {
    threadSeconds: 3000,
    actorsPerRoot: 20,
    leastActors: 300,
    mostActors: 600,
    nodesPerCycle: 5000,
    patience: 15,
    blockWorkPerNode: 500,
    kicksPerNode: 30,
  },
};

/** A smaller crowd loses its diversity too soon, and a crew does better in the same time. */
const LEAST_CROWD = 16;
/** Whoever asks for this many actors means a crowd. */
const LEAST_ASKED_CROWD = 10;
/** Up to this size actors cost so little that twice as many are a cheap insurance. A tiny map needs fewer. */
const SMALL_SIZE = 700;
const TINY_SIZE = 120;
const CREW_WITHOUT_CLOCK = 4;
const KICK_SECONDS = 70e-6;
/** What a thread loses to compiling before it runs at full speed. */
const WARM_UP_SECONDS = 0.12;

const ADOPT: Phase = { name: 'adopt', patience: 10, maxGenerations: null, maxProgress: 1, adopts: true };

export function planEdges(space: Space, wishes: Wishes): Plan {
  const { size } = space;
  const means = MEANS[wishes.effort];
  const affordable = affordableCrowd(size, wishes, means);
  const hasBudget = wishes.threadSeconds !== null || wishes.maxEvaluations !== null;
  const wanted = hasBudget && wishes.effort === 'normal' ? MEANS.thorough : means;
  const actors = wishes.actors ?? Math.min(crowdFor(space, wanted), affordable);
  const tooFew = actors < (wishes.actors === null ? LEAST_CROWD : LEAST_ASKED_CROWD);
  const tooSlow = wishes.threadSeconds !== null && actors > 2 * affordable;
  return tooFew || tooSlow ? planCrew(size, wishes, means) : planCrowd(size, actors, wishes, means);
}

function crowdFor({ size, matrix }: Space, { actorsPerRoot, leastActors, mostActors }: Means): number {
  const share = size > SMALL_SIZE ? 1 : size > TINY_SIZE || matrix ? 2 : 0.6;
  const least = Math.round(share * leastActors);
  return Math.min(mostActors, Math.max(least, 2 * Math.round((actorsPerRoot * Math.sqrt(size)) / 2)));
}

function affordableCrowd(size: number, { threadSeconds, threads, maxEvaluations }: Wishes, means: Means): number {
  const seconds = threadSeconds === null ? means.threadSeconds : threadSeconds - threads * WARM_UP_SECONDS;
  // Applying a cycle moves a share of the whole tour, so an actor's cost grows a little faster than the tour.
  const actorSeconds = size * (7 + size / 50_000) * 1e-6 + 1e-3;
  const actorEvaluations = 30 + size / 2;
  return Math.floor(Math.min(Math.max(seconds, 0.05) / actorSeconds, (maxEvaluations ?? Infinity) / actorEvaluations));
}

function planCrowd(size: number, actors: number, wishes: Wishes, means: Means): Plan {
  const { patience } = means;
  const tuning: CrowdTuning = {
    quota: Math.ceil(size / means.nodesPerCycle),
    paced: Number(wishes.threadSeconds !== null),
    blockWork: means.blockWorkPerNode * Math.max(size, 2000),
  };
  return {
    actors,
    mutationRate: wishes.mutationRate ?? 0.02,
    phases: [
      { name: 'cross', patience, maxGenerations: null, maxProgress: 0.7, adopts: false },
      { name: 'blocks', patience, maxGenerations: 6 * patience, maxProgress: BLOCKS_UNTIL, adopts: false },
      ADOPT,
    ],
    runsAhead: wishes.maxEvaluations === null,
    tuning,
  };
}

function planCrew(size: number, wishes: Wishes, means: Means): Plan {
  const timed = wishes.threadSeconds !== null;
  const usual = timed ? wishes.threads : CREW_WITHOUT_CLOCK;
  const actors = wishes.actors ?? Math.min(usual, wishes.maxEvaluations ?? Infinity);
  const affordableKicks = (wishes.threadSeconds ?? means.threadSeconds) / KICK_SECONDS;
  const kicks = timed ? affordableKicks : Math.min(affordableKicks, means.kicksPerNode * size);
  // A hundred generations leave time for the gains to spread, and keep the cost of the messages small.
  const kicksPerTurn = Math.ceil(Math.min(Math.max(kicks / actors / 100, 30), size / actors / 4));
  const stretch = Math.ceil(Math.min(size / actors, Math.max(500, 8 * kicksPerTurn)));
  const sweep = Math.ceil(size / actors / stretch);
  const generations = Math.ceil(kicks / actors / kicksPerTurn);
  const shared = { maxProgress: 0.96, adopts: false, outlastsTwins: true };
  const tuning: CrewTuning = { stretch, kicksPerNode: kicksPerTurn / stretch };
  return {
    actors,
    mutationRate: wishes.mutationRate ?? 1,
    phases: [
      // A shallow sweep first, since it finds most of the gain in a fraction of the time. Generation 0 counts in it.
      { name: 'tidy', patience: sweep + 1, maxGenerations: sweep + 1, ...shared },
      { name: 'descend', patience: sweep, maxGenerations: sweep, ...shared },
      { name: 'kick', patience: 100 * sweep, maxGenerations: timed ? null : generations, ...shared },
      ADOPT,
    ],
    tuning,
  };
}
