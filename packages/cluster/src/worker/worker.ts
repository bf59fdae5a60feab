// A worker's main thread. It sends heartbeats and runs the hosts that the leader assigns to it. It stores nothing.
import { hostname } from 'node:os';
import type { HostCapacity } from '@twintour/actors';
import {
  type Assignments,
  type Heartbeat,
  type JobAssignment,
  readAssignments,
  toJson,
} from '../protocol/control-messages.js';
import { hostAddress, hostMailboxPattern, mailboxSubject, SUBJECTS } from '../protocol/subjects.js';
import { ABANDON_MS, HEARTBEAT_MS, LEASE_MS } from '../protocol/timing.js';
import type { ServiceContext } from '../service/lifecycle.js';
import { HostHandle } from './host-handle.js';
import { ThreadHandle } from './thread-handle.js';

export interface WorkerCapacity {
  readonly threads: number;
  /** Of each job. */
  readonly maxActors: number;
  readonly memoryBytes: number;
}

export class Worker {
  failures = 0;
  private readonly context: ServiceContext;
  private readonly memoryBytes: number;
  private readonly hosts: HostCapacity[];
  private readonly threads: ThreadHandle[];
  /** Keyed by the host's subject. */
  private readonly handles = new Map<string, HostHandle>();
  private readonly unsubscribes: (() => void)[];
  private readonly timer: NodeJS.Timeout;
  private term = 0;
  private heardAtMs = performance.now();

  constructor(context: ServiceContext, { threads, maxActors, memoryBytes }: WorkerCapacity) {
    const { id, broker, bus } = context;
    this.context = context;
    this.memoryBytes = memoryBytes;
    this.hosts = Array.from({ length: threads }, (_, thread) => ({
      address: hostAddress(id, thread),
      maxActors: Math.floor((maxActors + thread) / threads),
    }));
    this.threads = this.hosts.map(() => new ThreadHandle());
    this.unsubscribes = [
      broker.subscribe(SUBJECTS.assignments, (bytes) => this.onAssignments(readAssignments(bytes))),
      broker.subscribe(SUBJECTS.presence(id), () => {}),
      bus.forward(hostMailboxPattern(id), (subject) => this.handles.get(subject)?.inbox),
    ];
    this.timer = setInterval(() => {
      if (performance.now() > this.heardAtMs + ABANDON_MS) this.reconcile([]);
      this.sendHeartbeat(this.hosts);
    }, HEARTBEAT_MS);
    this.sendHeartbeat(this.hosts);
  }

  get jobs(): number {
    return new Set(Array.from(this.handles.values(), ({ job }) => job)).size;
  }

  get actors(): number {
    return [...this.handles.values()].reduce((sum, { actors }) => sum + actors, 0);
  }

  /** The coordinator holds every individual, so a worker only has to announce that it is leaving. */
  async leave(): Promise<void> {
    clearInterval(this.timer);
    for (const unsubscribe of this.unsubscribes) unsubscribe();
    this.reconcile([]);
    this.sendHeartbeat([]);
    await Promise.all(this.threads.map((thread) => thread.end()));
  }

  private sendHeartbeat(hosts: readonly HostCapacity[]): void {
    const { actors, memoryBytes } = this;
    const heartbeat: Heartbeat = { worker: this.context.id, machine: hostname(), hosts, actors, memoryBytes };
    this.context.broker.publish(SUBJECTS.heartbeat, toJson(heartbeat));
  }

  private onAssignments({ term, jobs }: Assignments): void {
    // A lower term comes from a deposed leader. If the higher term has gone silent, though, the broker has lost its
    // store.
    if (term < this.term && performance.now() < this.heardAtMs + LEASE_MS) return;
    this.heardAtMs = performance.now();
    if (term !== this.term) {
      this.term = term;
      this.reconcile([]);
      this.sendHeartbeat(this.hosts);
    }
    this.reconcile(jobs);
  }

  private reconcile(assignments: readonly JobAssignment[]): void {
    const unassigned = new Set(this.handles.keys());
    for (const assignment of assignments) {
      for (const [thread, { address }] of this.hosts.entries()) {
        if (!assignment.hosts.includes(address)) continue;
        const key = mailboxSubject(assignment.job, address);
        unassigned.delete(key);
        if (assignment.epoch > (this.handles.get(key)?.crash?.epoch ?? Infinity)) this.evict(key);
        const handle = this.handles.get(key) ?? new HostHandle(this.context, assignment, address, this.threads[thread]);
        this.handles.set(key, handle);
        handle.renew(assignment);
      }
    }
    for (const key of unassigned) this.evict(key);
  }

  private evict(key: string): void {
    const handle = this.handles.get(key);
    if (handle?.crash) this.failures++;
    handle?.end();
    this.handles.delete(key);
  }
}
