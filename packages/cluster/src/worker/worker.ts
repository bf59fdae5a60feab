import { hostname } from 'node:os';
import type { HostCapacity } from '@twintour/actors';
import type { Station } from '../service/lifecycle.js';
import { type Heartbeat, type Posting, type Roll, readRoll, toJson } from '../protocol/control-messages.js';
import { hostAddress, hostMailboxes, mailbox, SUBJECTS } from '../protocol/subjects.js';
import { ABANDON_MS, BEAT_MS, LEASE_MS } from '../protocol/timing.js';
import { SolvingThread } from './thread-handle.js';
import { Tenancy } from './host-handle.js';

/** A worker's main thread. It says that it is there, runs the hosts that the leader's roll names, and keeps nothing. */
export class Worker {
  failures = 0;
  private readonly station: Station;
  private readonly hosts: HostCapacity[];
  private readonly threads: SolvingThread[];
  /** By the mailbox of their host. */
  private readonly tenancies = new Map<string, Tenancy>();
  private readonly unsubscribes: (() => void)[];
  private readonly timer: NodeJS.Timeout;
  private term = 0;
  private heardAtMs = performance.now();

  constructor(station: Station, threads: number, maxActors: number) {
    const { id, broker, post } = station;
    this.station = station;
    this.hosts = Array.from({ length: threads }, (_, thread) => ({
      address: hostAddress(id, thread),
      maxActors: Math.floor((maxActors + thread) / threads),
    }));
    this.threads = this.hosts.map(() => new SolvingThread());
    this.unsubscribes = [
      broker.subscribe(SUBJECTS.roll, (bytes) => this.hear(readRoll(bytes))),
      broker.subscribe(SUBJECTS.presence(id), () => {}),
      post.forward(hostMailboxes(id), (subject) => this.tenancies.get(subject)?.inbox),
    ];
    this.timer = setInterval(() => {
      if (performance.now() > this.heardAtMs + ABANDON_MS) this.follow([]);
      this.beat(this.hosts);
    }, BEAT_MS);
    this.beat(this.hosts);
  }

  get jobs(): number {
    return new Set(Array.from(this.tenancies.values(), ({ job }) => job)).size;
  }

  get actors(): number {
    return [...this.tenancies.values()].reduce((sum, { actors }) => sum + actors, 0);
  }

  /** The coordinator holds every individual, so there is nothing to hand over but the news. */
  async leave(): Promise<void> {
    clearInterval(this.timer);
    for (const unsubscribe of this.unsubscribes) unsubscribe();
    this.follow([]);
    this.beat([]);
    await Promise.all(this.threads.map((thread) => thread.end()));
  }

  private beat(hosts: readonly HostCapacity[]): void {
    const heartbeat: Heartbeat = { worker: this.station.id, machine: hostname(), hosts, actors: this.actors };
    this.station.broker.publish(SUBJECTS.heartbeat, toJson(heartbeat));
  }

  private hear({ term, jobs }: Roll): void {
    // A lower term is a deposed leader's, unless the higher one has gone silent: then the broker has lost its store.
    if (term < this.term && performance.now() < this.heardAtMs + LEASE_MS) return;
    this.heardAtMs = performance.now();
    if (term !== this.term) {
      this.term = term;
      this.follow([]);
      this.beat(this.hosts);
    }
    this.follow(jobs);
  }

  private follow(postings: readonly Posting[]): void {
    const unnamed = new Set(this.tenancies.keys());
    for (const posting of postings) {
      for (const [thread, { address }] of this.hosts.entries()) {
        if (!posting.hosts.includes(address)) continue;
        const key = mailbox(posting.job, address);
        unnamed.delete(key);
        if (posting.epoch > (this.tenancies.get(key)?.crash?.epoch ?? Infinity)) this.evict(key);
        const tenancy = this.tenancies.get(key) ?? new Tenancy(this.station, posting, address, this.threads[thread]);
        this.tenancies.set(key, tenancy);
        tenancy.renew(posting);
      }
    }
    for (const key of unnamed) this.evict(key);
  }

  private evict(key: string): void {
    const tenancy = this.tenancies.get(key);
    if (tenancy?.crash) this.failures++;
    tenancy?.end();
    this.tenancies.delete(key);
  }
}
