// Plans the edges method: an EAX population where the budget allows one, and otherwise iterated local search (ILS) by a
// few actors. The cost estimates are rough, because under a time limit both adapt to the clock as they run.
import type { Instance } from '@twintour/geometry';
import type { Effort, Phase, Plan, PlanOptions } from '../method.js';
import { BLOCKS_UNTIL, type EaxTuning } from './eax-ga.js';
import type { IlsTuning } from './partitioned-ils.js';
import { smallPopulation } from './small-population.js';

interface EffortPreset {
  /** What a run without a time limit may cost. */
  readonly threadSeconds: number;
  /** An EAX population has `actorsPerRoot` × √nodes actors, within these bounds. */
  readonly actorsPerRoot: number;
  readonly minActors: number;
  readonly maxActors: number;
  /** A crossover takes one cycle for so many nodes. Taking fewer is slower, and keeps more diversity. */
  readonly nodesPerCycle: number;
  readonly stagnationLimit: number;
  readonly blockWorkPerNode: number;
  /** For ILS. */
  readonly kicksPerNode: number;
}

const PRESETS: Record<Effort, EffortPreset> = {
  quick: {
    threadSeconds: 30,
    actorsPerRoot: 0,
    minActors: 30,
    maxActors: 30,
    nodesPerCycle: 500,
    stagnationLimit: 2,
    blockWorkPerNode: 50,
    kicksPerNode: 0.3,
  },
  normal: {
    threadSeconds: 300,
    actorsPerRoot: 2.1,
    minActors: 100,
    maxActors: 250,
    nodesPerCycle: 2000,
    stagnationLimit: 5,
    blockWorkPerNode: 120,
    kicksPerNode: 3,
  },
  thorough: {
    threadSeconds: 3000,
    actorsPerRoot: 20,
    minActors: 300,
    maxActors: 600,
    nodesPerCycle: 5000,
    stagnationLimit: 15,
    blockWorkPerNode: 500,
    kicksPerNode: 30,
  },
};

/** A smaller population loses its diversity too soon, and ILS does better in the same time. */
const MIN_EAX_ACTORS = 16;
/** A user who asks for this many actors gets EAX. */
const MIN_REQUESTED_EAX_ACTORS = 10;
const UNTIMED_ILS_ACTORS = 4;
const KICK_SECONDS = 70e-6;
/** What a thread loses to compiling before it runs at full speed. */
const WARM_UP_SECONDS = 0.12;

const ADOPT: Phase = { name: 'adopt', stagnationLimit: 10, maxGenerations: null, maxProgress: 1, allowsTakeover: true };

/** Checkpoints store it without a tag, so the two kinds are told apart by their fields. */
export type EdgeTuning = EaxTuning | IlsTuning;

export function planEdges(instance: Instance, options: PlanOptions): Plan<EdgeTuning> {
  const { size } = instance;
  const preset = PRESETS[options.effort];
  const affordable = affordableEaxActors(size, options, preset);
  const hasBudget = options.threadSeconds !== null || options.maxEvaluations !== null;
  const effort = hasBudget && options.effort === 'normal' ? 'thorough' : options.effort;
  const wanted = smallPopulation(instance, effort) ?? eaxActorsFor(size, PRESETS[effort]);
  const actors = options.actors ?? Math.min(wanted, affordable);
  const tooFew = actors < (options.actors === null ? MIN_EAX_ACTORS : MIN_REQUESTED_EAX_ACTORS);
  const tooSlow = options.threadSeconds !== null && actors > 2 * affordable;
  return tooFew || tooSlow ? planIls(size, options, preset) : planEax(size, actors, options, preset);
}

function eaxActorsFor(size: number, { actorsPerRoot, minActors, maxActors }: EffortPreset): number {
  return Math.min(maxActors, Math.max(minActors, 2 * Math.round((actorsPerRoot * Math.sqrt(size)) / 2)));
}

function affordableEaxActors(
  size: number,
  { threadSeconds, threads, maxEvaluations }: PlanOptions,
  preset: EffortPreset,
): number {
  const seconds = threadSeconds === null ? preset.threadSeconds : threadSeconds - threads * WARM_UP_SECONDS;
  // Applying a cycle moves a share of the whole tour, so an actor's cost grows a little faster than the tour.
  const actorSeconds = size * (7 + size / 50_000) * 1e-6 + 1e-3;
  const actorEvaluations = 30 + size / 2;
  return Math.floor(Math.min(Math.max(seconds, 0.05) / actorSeconds, (maxEvaluations ?? Infinity) / actorEvaluations));
}

function planEax(size: number, actors: number, options: PlanOptions, preset: EffortPreset): Plan<EaxTuning> {
  const { stagnationLimit } = preset;
  const tuning: EaxTuning = {
    quota: Math.ceil(size / preset.nodesPerCycle),
    paced: Number(options.threadSeconds !== null),
    blockWork: preset.blockWorkPerNode * Math.max(size, 2000),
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

function planIls(size: number, options: PlanOptions, preset: EffortPreset): Plan<IlsTuning> {
  const timed = options.threadSeconds !== null;
  const usual = timed ? options.threads : UNTIMED_ILS_ACTORS;
  const actors = options.actors ?? Math.min(usual, options.maxEvaluations ?? Infinity);
  const affordableKicks = (options.threadSeconds ?? preset.threadSeconds) / KICK_SECONDS;
  const kicks = timed ? affordableKicks : Math.min(affordableKicks, preset.kicksPerNode * size);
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
