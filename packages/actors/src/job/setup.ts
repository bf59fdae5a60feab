// Prepares a job on the coordinator: reduces the problem, chooses how to search it, and builds what the hosts need.
import { lowerBoundOf } from '@twintour/bound';
import { InputError } from '@twintour/core';
import { METHODS, type Plan } from '@twintour/genetics';
import { type Instance, passableRoute, Reduction } from '@twintour/geometry';
import { type Schedule, scheduleFor } from '@twintour/regions';
import type { Checkpoint } from '../coordinator/checkpoint.js';
import type { JobSpec } from '../protocol/messages.js';
import { optimalRouteOf } from './exact.js';
import { type Job, searchSettingsOf } from './job.js';
import { strategyOf } from './strategy.js';

/** What a job has to run on. Only a job with a time limit lets any of it change the tour. */
export interface Resources {
  readonly threads: number;
  readonly memoryBytes: number;
  /** Milliseconds since the job started. */
  elapsedMs(): number;
  /** True once the job is cancelled. */
  shouldStop(): boolean;
}

/** The paper's "external resource": what the coordinator works out before any actor starts. */
export interface Setup {
  readonly job: Job;
  readonly reduction: Reduction;
  /** A cheap tour of the nodes, or the user's own, so that every stop has one to hand back. */
  readonly firstTour: Int32Array;
  /** Set when `firstTour` is known to be optimal: it is the only route, or the problem was solved exactly. */
  readonly isOptimal?: boolean;
  /** Null when there is nothing to search, or when the job was stopped during set-up. */
  readonly spec: JobSpec | null;
  /** Null for a job that does not start by regions. */
  readonly schedule: Schedule | null;
  readonly lowerBound: number | null;
}

/** The individual, its predecessor, the copies in offers and at the coordinator, and a decoded tour. */
const BYTES_PER_ACTOR_AND_NODE = 16;

/** The lower bound aims to take this share of the time that is left, and is cut short at so many times that. */
const BOUND_SHARE = 0.2;
const BOUND_OVERRUN = 1.5;

/** Throws the `InputError` that `setUp` would, where that takes no set-up to know. */
export function reductionOf(job: Job): Reduction {
  const reduction = new Reduction(job.cities, job.ends);
  const refusal = METHODS[job.settings.method].unsupportedReason(reduction.instance);
  if (refusal) throw new InputError(refusal, 'BAD_OPTION');
  return reduction;
}

/** `earlier` holds what a checkpoint has settled already. */
export function setUp(given: Job, resources: Resources, earlier?: Checkpoint): Setup {
  // Where legs are few and one-way, a route that avoids the missing ones serves as the initial tour.
  const job = { ...given, initialTour: given.initialTour ?? passableRoute(given.cities, given.ends) };
  const { settings } = job;
  const reduction = reductionOf(job);
  const { instance } = reduction;
  const firstTour = reduction.nodesOf(job.initialTour);
  const unsearched = { job, reduction, firstTour, spec: null, schedule: null, lowerBound: null };
  if (reduction.trivial) return { ...unsearched, isOptimal: true };
  const optimal = earlier ? null : optimalRouteOf(job, reduction);
  if (optimal) return { ...unsearched, firstTour: reduction.nodesOf(optimal), isOptimal: true };

  const remainingMs = (): number => (settings.timeLimitMs ?? Infinity) - resources.elapsedMs();
  const shouldStop = (): boolean => resources.shouldStop() || remainingMs() <= 0;
  const strategy = strategyOf(settings, instance);
  // A checkpoint has its own schedule, and says by its plan whether there is a population stage.
  const schedule =
    earlier || strategy === 'population'
      ? null
      : scheduleFor(instance.cities.count, settings.effort, settings.timeLimitMs !== null);
  if (earlier ? earlier.plan === null : strategy === 'regions') {
    const lowerBound = earlier ? earlier.lowerBound : boundOf(job, instance, resources);
    return { ...unsearched, schedule, lowerBound };
  }
  const definition = METHODS[settings.method];
  const table = shouldStop() ? null : definition.prepare(instance, job.initialTour && firstTour, shouldStop);
  if (table === null) return unsearched;
  const lowerBound = earlier ? earlier.lowerBound : boundOf(job, instance, resources);

  const plan = earlier?.plan ?? planOf(job, instance, resources);
  checkMemory(plan.actors, instance.size, resources.memoryBytes);
  const { method, seed, topology, pace } = settings;
  return {
    job,
    reduction,
    firstTour,
    spec: { method, seed, topology, pace, instance, table, plan },
    schedule,
    lowerBound,
  };
}

function planOf(job: Job, instance: Instance, { threads, elapsedMs }: Resources): Plan {
  const settings = searchSettingsOf(job);
  const planFor = (threadSeconds: number | null): Plan =>
    METHODS[settings.method].plan(instance, { ...settings, threadSeconds, threads });
  if (settings.timeLimitMs === null) return planFor(null);
  const timed = planFor((Math.max(settings.timeLimitMs - elapsedMs(), 1) / 1000) * threads);
  // Before a proof, a generous time limit is no reason for a longer search.
  return settings.prove && planFor(null).actors <= timed.actors ? planFor(null) : timed;
}

function boundOf(job: Job, instance: Instance, { elapsedMs, shouldStop }: Resources): number | null {
  const settings = searchSettingsOf(job);
  if (!settings.bound) return null;
  const startMs = elapsedMs();
  const allowedMs = BOUND_SHARE * Math.max((settings.timeLimitMs ?? Infinity) - startMs, 0);
  const spent = (): number => (allowedMs > 0 ? (elapsedMs() - startMs) / allowedMs : Infinity);
  return lowerBoundOf(job.cities, instance, { spent, shouldStop: () => shouldStop() || spent() >= BOUND_OVERRUN });
}

function checkMemory(actors: number, size: number, memoryBytes: number): void {
  const neededBytes = actors * size * BYTES_PER_ACTOR_AND_NODE;
  if (neededBytes <= memoryBytes) return;
  const [needed, present] = [neededBytes, memoryBytes].map((bytes) => `${(bytes / 2 ** 30).toFixed(1)} GB`);
  const cause = `A population of ${actors} actors needs about ${needed} of memory, and there is ${present}`;
  throw new InputError(`${cause}. Lower --actors.`, 'LIMIT_EXCEEDED');
}
