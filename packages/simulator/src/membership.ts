import type { HostCapacity } from '@twintour/actors';
import { type Conditions, crashTimeOf, isAcrossTheCut } from './conditions.js';

export interface Membership {
  readonly fromMs: number;
  readonly hosts: readonly HostCapacity[];
}

/**
 * The hosts that the coordinator believes to be alive, at the start and after each change. It stands for a cluster's
 * heartbeats: a host is given up when it has been out of reach for the failure timeout, and taken back once in reach.
 */
export function memberships(conditions: Conditions): Membership[] {
  const { failureTimeout, partition, crash } = conditions;
  const isGivenUp = (host: number, atMs: number): boolean =>
    atMs >= crashTimeOf(conditions, host) + failureTimeout ||
    (isAcrossTheCut(conditions, host) &&
      partition.some(({ fromMs, toMs }) => atMs >= fromMs + failureTimeout && atMs < toMs));
  const moments = [
    0,
    ...crash.map(({ atMs }) => atMs + failureTimeout),
    ...partition.flatMap(({ fromMs, toMs }) => [fromMs + failureTimeout, toMs]),
  ].sort((a, b) => a - b);
  const everyHost = Array.from({ length: conditions.hosts }, (_, host) => host);
  return moments
    .map((fromMs) => ({ fromMs, alive: everyHost.filter((host) => !isGivenUp(host, fromMs)) }))
    .filter(({ alive }, index, all) => index === 0 || alive.join() !== all[index - 1].alive.join())
    .map(({ fromMs, alive }) => ({
      fromMs,
      hosts: alive.map((host) => ({ address: `host:${host}`, maxActors: Infinity })),
    }));
}
