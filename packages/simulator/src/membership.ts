// Stands in for a cluster's heartbeats: computes which hosts the coordinator believes to be alive, and from when.
import type { HostCapacity } from '@twintour/actors';
import { type Conditions, hostProfile, type MachineProfile } from './conditions.js';

export interface Membership {
  readonly fromMs: number;
  readonly hosts: readonly HostCapacity[];
}

/**
 * The membership at the start and after each change. A host is removed when it has been unreachable for the failure
 * timeout, and is added as soon as it is reachable.
 */
export function memberships(conditions: Conditions): Membership[] {
  const { failureTimeout, partition, crash, join } = conditions;
  const isMember = ({ joinAtMs, crashAtMs, isPartitionable }: MachineProfile, atMs: number): boolean =>
    atMs >= joinAtMs &&
    atMs < crashAtMs + failureTimeout &&
    !(isPartitionable && partition.some(({ fromMs, toMs }) => atMs >= fromMs + failureTimeout && atMs < toMs));
  const moments = [
    0,
    ...join.map(({ atMs }) => atMs),
    ...crash.map(({ atMs }) => atMs + failureTimeout),
    ...partition.flatMap(({ fromMs, toMs }) => [fromMs + failureTimeout, toMs]),
  ].sort((a, b) => a - b);
  const profiles = Array.from({ length: conditions.hosts }, (_, host) => hostProfile(conditions, host));
  return moments
    .map((fromMs) => ({ fromMs, alive: [...profiles.keys()].filter((host) => isMember(profiles[host], fromMs)) }))
    .filter(({ alive }, index, all) => index === 0 || alive.join() !== all[index - 1].alive.join())
    .map(({ fromMs, alive }) => ({
      fromMs,
      hosts: alive.map((host) => ({ address: `host:${host}`, maxActors: Infinity })),
    }));
}
