import { setImmediate as breathe } from 'node:timers/promises';
import { Coordinator, type Job, type Outcome, type Progress, setUp } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import type { TraceOptions } from '@twintour/tracing';
import { availableMemoryBytes, type Snapshot, throttledSnapshots } from '@twintour/transport';
import { Agenda } from './agenda.js';
import type { Conditions } from './conditions.js';
import { CoordinatorMachine } from './coordinator-machine.js';
import { CostModel } from './cost-model.js';
import { HostMachine } from './host-machine.js';
import type { World } from './machine.js';
import { memberships } from './membership.js';
import { Network, type NetworkCounts } from './network.js';

export interface SimulateOptions {
  /** From `conditionsOf`. */
  readonly conditions: Conditions;
  readonly signal?: AbortSignal;
  /** Called at most twenty times in a second of real time. */
  readonly onProgress?: (progress: Progress) => void;
  readonly trace?: TraceOptions;
  readonly viewer?: Viewer;
}

/** Someone who follows a simulation in real time. The virtual clock notices nothing of it. */
export interface Viewer {
  onGlimpse(glimpse: Snapshot): void;
  /** A generation begins. The simulation goes on when this resolves. */
  pause(generation: number): Promise<void>;
}

export interface Simulated {
  /** Its times are virtual. */
  readonly outcome: Outcome;
  readonly network: NetworkCounts;
  /** How often the coordinator repeated itself. */
  readonly retries: number;
  /** The share of the run for which the coordinator, and the average host, was computing. */
  readonly busy: { readonly coordinator: number; readonly hosts: number };
}

/** In real time: how often the simulation lets the event loop run. */
const BREATHE_EVERY_MS = 50;

/** Runs the production actors on a virtual clock and network. The job and the conditions decide all that happens. */
export async function simulate(
  job: Job,
  { conditions, signal, onProgress, trace, viewer }: SimulateOptions,
): Promise<Simulated> {
  const resources = { threads: conditions.hosts, memoryBytes: availableMemoryBytes() };
  const setup = setUp(job, { ...resources, elapsedMs: () => 0, shouldStop: () => signal?.aborted === true });
  const coordinator = new Coordinator(setup, { retryMs: conditions.retryTimeout });
  const agenda = new Agenda();
  const world: World = {
    agenda,
    conditions,
    trace,
    network: new Network(agenda, conditions, job.settings.seed),
    costs: new CostModel(job.settings.method, setup.reduction.instance.size),
    machines: new Map(),
    isOver: () => coordinator.outcome !== null,
  };
  const leader = new CoordinatorMachine(coordinator, world);
  const timeLimitMs = job.settings.timeLimitMs ?? Infinity;
  const hosts = Array.from({ length: conditions.hosts }, (_, index) => new HostMachine(index, world, timeLimitMs));
  for (const membership of memberships(conditions))
    agenda.schedule(membership.fromMs, () => leader.place(membership.hosts));

  const flush = (): void => {
    for (const { recorder } of world.machines.values()) recorder?.flush();
  };
  const glimpse = throttledSnapshots(coordinator, job, (latest) => viewer?.onGlimpse(latest));
  let shown = -1;
  for (let breathedMs = performance.now(); agenda.runNext(); ) {
    if (viewer && coordinator.generation > shown) {
      shown = coordinator.generation;
      glimpse();
      flush();
      await viewer.pause(shown);
    }
    if (performance.now() < breathedMs + BREATHE_EVERY_MS) continue;
    onProgress?.(coordinator.progress);
    await breathe();
    if (signal?.aborted) leader.cancel();
    breathedMs = performance.now();
  }
  flush();

  const { outcome, retries } = coordinator;
  if (!outcome) throw new TwintourError('INTERNAL', 'The simulation fell silent before the run had ended.');
  const hostsWorkedMs = hosts.reduce((sum, { workedMs }) => sum + workedMs, 0) / hosts.length;
  const busy = { coordinator: leader.workedMs / outcome.elapsedMs, hosts: hostsWorkedMs / outcome.elapsedMs };
  return { outcome, network: world.network.counts, retries, busy };
}
