// Runs one job in the discrete-event simulator: the production actors, on a virtual clock and a simulated network.
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Coordinator, type Job, type Outcome, type Progress, type Setup, setUp } from '@twintour/actors';
import { InputError, TwintourError } from '@twintour/core';
import type { TraceOptions } from '@twintour/tracing';
import { availableMemoryBytes, type Snapshot, throttledSnapshots } from '@twintour/transport';
import type { Conditions } from './conditions.js';
import { CoordinatorMachine } from './coordinator-machine.js';
import { CostModel } from './cost-model.js';
import { EventQueue } from './event-queue.js';
import { HostMachine } from './host-machine.js';
import type { SimulationContext } from './machine.js';
import { memberships } from './membership.js';
import { Network, type NetworkCounts } from './network.js';
import type { UserFunctions } from './user-functions.js';

export interface SimulationOptions {
  /** From `conditionsOf`. */
  readonly conditions: Conditions;
  /** From `checkedFunctions`. */
  readonly functions?: UserFunctions;
  /** The job's set-up, if the caller has made its own. */
  readonly setup?: Setup;
  readonly signal?: AbortSignal;
  /** Called at most twenty times in a second of real time. */
  readonly onProgress?: (progress: Progress) => void;
  readonly trace?: TraceOptions;
  readonly viewer?: Viewer;
}

/** Shows a simulation as it runs. It can delay the simulation in real time, which does not affect virtual time. */
export interface Viewer {
  onSnapshot(snapshot: Snapshot): void;
  /** Called after each generation or task, with their count. The simulation continues when the promise resolves. */
  pause(revision: number): Promise<void>;
}

/** What the simulator measures beyond a job's result. */
export interface SimulationStats {
  readonly network: NetworkCounts;
  /** How many times the coordinator sent messages again after a timeout. */
  readonly retries: number;
  /** The share of the run for which the coordinator, the average host and the broker's link were busy. */
  readonly busy: { readonly coordinator: number; readonly hosts: number; readonly broker: number };
}

export interface Simulation extends SimulationStats {
  /** Its times are virtual. */
  readonly outcome: Outcome;
}

/** How often, in real time, the simulation lets the event loop run. */
const YIELD_EVERY_MS = 50;
/** After this many retries without progress, a user's network model is taken to block the run for good. */
const MAX_FRUITLESS_RETRIES = 20_000;

/** The job, the conditions and the functions determine the whole run. */
export async function simulate(job: Job, options: SimulationOptions): Promise<Simulation> {
  const { conditions, functions = {}, signal, onProgress, trace, viewer } = options;
  if (job.settings.prove)
    throw new InputError('The simulator runs no proofs. Drop --prove and --certificate, or use solve.', 'BAD_OPTION');
  const resources = { threads: conditions.hosts, memoryBytes: availableMemoryBytes() };
  const setup =
    options.setup ?? setUp(job, { ...resources, elapsedMs: () => 0, shouldStop: () => signal?.aborted === true });
  if (setup.schedule && (functions.chooseMates || functions.acceptMigrant)) {
    const cause = 'A problem of this size is solved by regions, which do not use chooseMates or acceptMigrant';
    throw new InputError(`${cause}. Add the option actors, to run one population.`, 'BAD_OPTION');
  }
  const coordinator = new Coordinator(setup, { retryMs: conditions.retryTimeout });
  const queue = new EventQueue();
  const context: SimulationContext = {
    queue,
    conditions,
    trace,
    network: new Network(queue, conditions, job.settings.seed, functions.networkModel),
    costs: new CostModel(job.settings.method, setup.reduction.instance.size),
    machines: new Map(),
    isOver: () => coordinator.outcome !== null,
  };
  const setUpMs = setup.schedule ? context.costs.taskMs('setUp') : context.costs.msOf('setUp');
  const leader = new CoordinatorMachine(coordinator, context, setUpMs);
  const timeLimitMs = job.settings.timeLimitMs ?? Infinity;
  const hosts = Array.from(
    { length: conditions.hosts },
    (_, id) => new HostMachine(id, context, timeLimitMs, functions),
  );
  for (const { fromMs, hosts: alive } of memberships(conditions)) queue.schedule(fromMs, () => leader.place(alive));
  recordPartitions(context, leader, hosts);

  const flushTrace = (): void => {
    for (const { recorder } of context.machines.values()) recorder?.flush();
  };
  const sendSnapshot = throttledSnapshots(coordinator, job, (snapshot) => viewer?.onSnapshot(snapshot));
  let latest = { revision: -1, retries: 0 };
  for (let yieldedAtMs = performance.now(); queue.runNext(); ) {
    const { generation, revision, retries } = coordinator;
    if (revision > latest.revision) {
      latest = { revision, retries };
      if (viewer) {
        sendSnapshot();
        flushTrace();
        await viewer.pause(revision);
      }
    } else if (functions.networkModel && retries - latest.retries > MAX_FRUITLESS_RETRIES) {
      const cause = `Generation ${generation} has not ended after ${MAX_FRUITLESS_RETRIES} retries`;
      throw new InputError(`${cause}. networkModel must let some messages through on every path.`, 'BAD_OPTION');
    }
    if (performance.now() < yieldedAtMs + YIELD_EVERY_MS) continue;
    onProgress?.(coordinator.progress);
    await yieldToEventLoop();
    if (signal?.aborted) leader.cancel();
    yieldedAtMs = performance.now();
  }
  flushTrace();

  const { outcome, retries } = coordinator;
  if (!outcome) throw new TwintourError('INTERNAL', 'The simulation ran out of events before the run had ended.');
  const shareOf = (busyMs: number): number => Math.min(1, busyMs / outcome.elapsedMs) || 0;
  const busy = {
    coordinator: shareOf(leader.busyMs),
    hosts: shareOf(hosts.reduce((sum, { busyMs }) => sum + busyMs, 0) / hosts.length),
    broker: shareOf(context.network.brokerBusyMs),
  };
  return { outcome, network: context.network.counts, retries, busy };
}

function recordPartitions(context: SimulationContext, { recorder }: CoordinatorMachine, hosts: HostMachine[]): void {
  if (!recorder) return;
  const isolated = hosts.filter(({ profile }) => profile.isPartitionable).map(({ id }) => `host:${id}`);
  for (const { fromMs: atMs, toMs: untilMs } of context.conditions.partition) {
    context.queue.schedule(atMs, () => {
      if (!context.isOver()) recorder.record({ event: 'partition', atMs, host: recorder.host, untilMs, isolated });
    });
  }
}
