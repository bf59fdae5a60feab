// The coordinator's side of tasks. It gives a task to each host that is free, asks after silent hosts, gives out again
// what a lost host held, and runs a slow host's task a second time when another host has nothing to do.
import type { HostCapacity } from '../coordinator/placement.js';
import type { Envelope, HostAddress, Outgoing } from '../protocol/messages.js';
import type { StageProtocol } from '../stages/stage.js';
import { HostState, type OpenTask } from './host-state.js';
import type { Task, TaskSource } from './task.js';

/** A host is sent a second task in advance only while so many are waiting for each host. */
const PREFETCH_ABOVE = 4;
/** A task is duplicated if its host is expected to need this many times as long as the idle host would. */
const SLOWER_BY = 1.5;
/** It is also duplicated once it has run this many times as long as the idle host would need. */
const OVERDUE_BY = 2;
/** The most hosts that run one task at a time. */
const MAX_COPIES = 3;
/** Fewer hosts are likely to be threads of one machine, which are equally fast and compete for its caches. */
const MIN_HOSTS_TO_HEDGE = 4;

export class Dispatcher implements StageProtocol {
  readonly stage: TaskSource;
  private readonly retryMs: number;
  private hosts = new Map<HostAddress, HostState>();
  /** The hosts that hold each open task. A task with none is waiting to be given out again. */
  private readonly holders = new Map<OpenTask, Set<HostState>>();
  private epoch = 0;
  private issued = 0;

  constructor(source: TaskSource, retryMs: number) {
    this.stage = source;
    this.retryMs = retryMs;
  }

  get retryAtMs(): number {
    let retryAtMs = Infinity;
    for (const { tasks, timer } of this.hosts.values()) {
      if (tasks.length > 0) retryAtMs = Math.min(retryAtMs, timer.dueAtMs);
    }
    return retryAtMs;
  }

  /** The host of each task that is running. */
  get running(): Map<Task, HostAddress> {
    const busy = [...this.hosts.values()].filter(({ tasks }) => tasks.length > 0);
    return new Map(busy.map(({ tasks, address }) => [tasks[0].task, address]));
  }

  /** Hosts that stay keep their tasks. They are asked at once, since a worker may have restarted one. */
  place(hosts: readonly HostCapacity[], epoch: number, nowMs: number): Outgoing[] {
    const before = this.hosts;
    const usable = hosts.filter(({ maxActors }) => maxActors > 0);
    this.epoch = epoch;
    this.hosts = new Map(
      usable.map(({ address }) => [address, before.get(address) ?? new HostState(address, this.retryMs)]),
    );
    for (const host of before.values()) {
      if (!this.hosts.has(host.address)) for (const open of host.tasks) this.holders.get(open)?.delete(host);
    }
    const busy = [...this.hosts.values()].filter(({ tasks }) => tasks.length > 0);
    return [...busy.map(syncOf), ...this.dispatch(nowMs)];
  }

  receive({ from, message }: Envelope, nowMs: number): Outgoing[] {
    const sender = this.hosts.get(from as HostAddress);
    if (message.kind === 'missing' && sender) {
      sender.hasShared = false;
      return sender.tasks.filter(({ id }) => message.ids.includes(id)).map((open) => this.messageFor(sender, open));
    }
    const open = message.kind === 'result' && [...this.holders.keys()].find(({ id }) => id === message.id);
    if (!open) return [];

    const holders = [...(this.holders.get(open) ?? [])];
    this.holders.delete(open);
    for (const host of holders) host.release(open, nowMs, host === sender);
    this.stage.complete(open.task, message.output, nowMs);
    return [...holders.filter((host) => host !== sender).map(syncOf), ...this.dispatch(nowMs)];
  }

  repeat(nowMs: number): Outgoing[] {
    const silent = [...this.hosts.values()].filter(({ tasks, timer }) => tasks.length > 0 && timer.dueAtMs <= nowMs);
    for (const { timer } of silent) timer.repeated(nowMs);
    return [...silent.map(syncOf), ...this.dispatch(nowMs)];
  }

  private dispatch(nowMs: number): Outgoing[] {
    const sent: Outgoing[] = [];
    const hosts = [...this.hosts.values()];
    const measured = hosts.filter(({ hasFinishedTask }) => hasFinishedTask).map(({ msPerCost }) => msPerCost ?? 0);
    const median = measured.sort((a, b) => a - b)[measured.length >> 1] ?? 0;
    // A host that has finished nothing comes after those of usual speed, and before those that are known to be slow.
    const msPerCostOf = ({ hasFinishedTask, msPerCost }: HostState): number =>
      Math.max(msPerCost ?? 0, hasFinishedTask ? 0 : SLOWER_BY * median);
    const fastestFirst = (a: HostState, b: HostState): number => msPerCostOf(a) - msPerCostOf(b);
    for (const host of hosts.filter(({ tasks }) => tasks.length === 0).sort(fastestFirst)) {
      const open = this.nextTask(nowMs) ?? this.straggler(msPerCostOf(host), nowMs);
      if (!open) break;
      sent.push(this.give(host, open, nowMs));
    }
    for (const host of hosts) {
      if (this.stage.waiting <= PREFETCH_ABOVE * hosts.length) break;
      const open = host.tasks.length === 1 ? this.nextTask(nowMs) : null;
      if (open) sent.push(this.give(host, open, nowMs));
    }
    return this.stage.stopReason ? [] : sent;
  }

  private nextTask(nowMs: number): OpenTask | null {
    for (const [open, holders] of this.holders) if (holders.size === 0) return open;
    const task = this.stage.stopReason ? null : this.stage.next(nowMs, this.hosts.size);
    if (!task) return null;
    const open = { id: `${this.epoch}.${task.kind}.${this.issued++}`, task };
    this.holders.set(open, new Set());
    return open;
  }

  /**
   * The task whose end an idle host of this speed would bring forward most, if any is worth running again. Failing that,
   * in a large cluster, one whose only host has never finished a task, and so may be slow.
   */
  private straggler(msPerCost: number, nowMs: number): OpenTask | null {
    let [worst, worstRatio]: [OpenTask | null, number] = [null, 1];
    let unproven: OpenTask | null = null;
    for (const [open, holders] of this.holders) {
      const { cost } = open.task;
      if (cost === undefined || holders.size >= MAX_COPIES) continue;
      let ratio = Infinity;
      for (const holder of holders) {
        const ranMs = nowMs - holder.startedAtMs;
        const queuedCost = holder.tasks[0] === open ? cost : cost + (holder.tasks[0].task.cost ?? 0);
        const leftMs = queuedCost * (holder.msPerCost ?? msPerCost) - ranMs;
        ratio = Math.min(ratio, Math.max(leftMs / SLOWER_BY, ranMs / OVERDUE_BY) / (cost * msPerCost));
        if (holders.size === 1 && !holder.hasFinishedTask) unproven ??= open;
      }
      if (msPerCost > 0 && ratio > worstRatio) [worst, worstRatio] = [open, ratio];
    }
    return worst ?? (this.hosts.size >= MIN_HOSTS_TO_HEDGE ? unproven : null);
  }

  private give(host: HostState, open: OpenTask, nowMs: number): Outgoing {
    this.holders.get(open)?.add(host);
    host.give(open, nowMs);
    return this.messageFor(host, open);
  }

  private messageFor(host: HostState, { id, task: { kind, label, input } }: OpenTask): Outgoing {
    const needsShared = this.stage.shared !== undefined;
    const shared = needsShared && !host.hasShared ? this.stage.shared : null;
    host.hasShared = true;
    return { to: host.address, message: { kind: 'task', id, taskKind: kind, label, input, needsShared, shared } };
  }
}

function syncOf({ address, ids }: HostState): Outgoing {
  return { to: address, message: { kind: 'sync', ids } };
}
