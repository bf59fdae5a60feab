import type { HostCapacity } from '@twintour/actors';
import type { WorkerView } from '../../protocol/views.js';
import type { Heartbeat } from '../../protocol/control-messages.js';
import { BEAT_MS, WORKER_DOUBT_MS, WORKER_SILENCE_MS } from '../../protocol/timing.js';

export interface Member extends WorkerView {
  readonly hosts: readonly HostCapacity[];
}

/** The workers that are there. Its time passes only while the leader can hear, so that an outage loses nobody. */
export class Roster {
  private readonly members = new Map<string, { member: Member; silentMs: number }>();
  private listenedAtMs: number | null = null;

  /** In the order in which they came. */
  get workers(): Member[] {
    return Array.from(this.members.values(), ({ member }) => member);
  }

  /** The ids of those that have missed heartbeats. */
  get doubtful(): string[] {
    return [...this.members].filter(([, { silentMs }]) => silentMs >= WORKER_DOUBT_MS).map(([id]) => id);
  }

  /** The broker has no connection to this worker. Unless a heartbeat has come meanwhile, it is as good as lost. */
  disconnected(id: string): void {
    const entry = this.members.get(id);
    if (entry && entry.silentMs >= WORKER_DOUBT_MS) entry.silentMs = WORKER_SILENCE_MS;
  }

  hear({ worker: id, machine, hosts, actors }: Heartbeat): 'joined' | 'left' | null {
    if (hosts.length === 0) return this.members.delete(id) ? 'left' : null;
    const isNew = !this.members.has(id);
    const maxActors = hosts.reduce((sum, host) => sum + host.maxActors, 0);
    this.members.set(id, { member: { id, machine, threads: hosts.length, maxActors, actors, hosts }, silentMs: 0 });
    return isNew ? 'joined' : null;
  }

  /** Call it whenever the connection has proved to work. Returns the workers that are now lost. */
  listened(nowMs: number): Member[] {
    const passedMs = Math.min(nowMs - (this.listenedAtMs ?? nowMs), 2 * BEAT_MS);
    this.listenedAtMs = nowMs;
    const lost: Member[] = [];
    for (const [id, entry] of this.members) {
      entry.silentMs += passedMs;
      if (entry.silentMs < WORKER_SILENCE_MS) continue;
      this.members.delete(id);
      lost.push(entry.member);
    }
    return lost;
  }
}
