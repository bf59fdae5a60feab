// The live workers, tracked by heartbeat. Timeouts pause while the leader is disconnected, so a broker outage evicts no
// worker.
import type { HostCapacity } from '@twintour/actors';
import type { Heartbeat } from '../../protocol/control-messages.js';
import { HEARTBEAT_MS, WORKER_PROBE_MS, WORKER_TIMEOUT_MS } from '../../protocol/timing.js';
import type { WorkerView } from '../../protocol/views.js';

export interface Member extends WorkerView {
  readonly hosts: readonly HostCapacity[];
}

export class Membership {
  private readonly members = new Map<string, { member: Member; silentMs: number }>();
  private advancedAtMs: number | null = null;

  /** In the order in which they joined. */
  get workers(): Member[] {
    return Array.from(this.members.values(), ({ member }) => member);
  }

  /** The ids of those that have missed heartbeats. */
  get overdue(): string[] {
    return [...this.members].filter(([, { silentMs }]) => silentMs >= WORKER_PROBE_MS).map(([id]) => id);
  }

  /** The broker has no connection to this worker. It is evicted next, unless a heartbeat has arrived meanwhile. */
  disconnected(id: string): void {
    const entry = this.members.get(id);
    if (entry && entry.silentMs >= WORKER_PROBE_MS) entry.silentMs = WORKER_TIMEOUT_MS;
  }

  onHeartbeat({ worker: id, machine, hosts, actors, memoryBytes }: Heartbeat): 'joined' | 'left' | null {
    if (hosts.length === 0) return this.members.delete(id) ? 'left' : null;
    const isNew = !this.members.has(id);
    const maxActors = hosts.reduce((sum, host) => sum + host.maxActors, 0);
    const member = { id, machine, threads: hosts.length, maxActors, memoryBytes: memoryBytes ?? null, actors, hosts };
    this.members.set(id, { member, silentMs: 0 });
    return isNew ? 'joined' : null;
  }

  /** Call this whenever the connection has proved to work. Returns the workers that have timed out. */
  advanceClock(nowMs: number): Member[] {
    const passedMs = Math.min(nowMs - (this.advancedAtMs ?? nowMs), 2 * HEARTBEAT_MS);
    this.advancedAtMs = nowMs;
    const lost: Member[] = [];
    for (const [id, entry] of this.members) {
      entry.silentMs += passedMs;
      if (entry.silentMs < WORKER_TIMEOUT_MS) continue;
      this.members.delete(id);
      lost.push(entry.member);
    }
    return lost;
  }
}
