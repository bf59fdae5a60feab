// Collects what happened to the cluster during a run: crashes, partitions, and changes in the number of hosts.
import type { CrashEvent, PartitionEvent, PlaceEvent } from '@twintour/tracing';
import { entryOf } from './maps.js';

export interface FaultSummary {
  /** `recoveryMs` is the time from the crash until the host's work was placed elsewhere. */
  readonly crashes: { readonly host: string; readonly atMs: number; readonly recoveryMs: number | null }[];
  readonly partitions: Pick<PartitionEvent, 'atMs' | 'untilMs' | 'isolated'>[];
  /** Every placement after the first, with the number of hosts in use before and after it. */
  readonly scaling: { readonly atMs: number; readonly fromHosts: number; readonly toHosts: number }[];
}

export class Faults {
  private readonly crashes: CrashEvent[] = [];
  private readonly partitions: PartitionEvent[] = [];
  private readonly epochs = new Map<number, { atMs: number; hosts: Set<string> }>();

  add(event: CrashEvent | PartitionEvent | PlaceEvent): void {
    if (event.event === 'crash') this.crashes.push(event);
    else if (event.event === 'partition') this.partitions.push(event);
    else
      entryOf(this.epochs, event.epoch, () => ({ atMs: event.atMs, hosts: new Set<string>() })).hosts.add(event.host);
  }

  get summary(): FaultSummary {
    const epochs = [...this.epochs].sort(([a], [b]) => a - b).map(([, epoch]) => epoch);
    return {
      crashes: this.crashes.map(({ host, atMs }) => {
        const without = epochs.find((epoch) => epoch.atMs >= atMs && !epoch.hosts.has(host));
        return { host, atMs, recoveryMs: without ? without.atMs - atMs : null };
      }),
      partitions: this.partitions.map(({ atMs, untilMs, isolated }) => ({ atMs, untilMs, isolated })),
      scaling: epochs.slice(1).map(({ atMs, hosts }, index) => ({
        atMs,
        fromHosts: epochs[index].hosts.size,
        toHosts: hosts.size,
      })),
    };
  }
}
