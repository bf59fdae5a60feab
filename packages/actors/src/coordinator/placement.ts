// Decides which host runs which solver actors.
import type { HostAddress } from '../protocol/messages.js';

export interface HostCapacity {
  readonly address: HostAddress;
  /** The most actors that it takes. */
  readonly maxActors: number;
}

export interface Placement {
  /** The hosts that got an actor. */
  readonly hosts: readonly HostAddress[];
  /** For each actor, its host's index. */
  readonly placement: Int32Array;
}

/** How many actors the hosts have no room for. */
export function shortfall(actors: number, hosts: readonly HostCapacity[]): number {
  return Math.max(0, actors - hosts.reduce((room, host) => room + host.maxActors, 0));
}

/** Spreads the actors evenly within the hosts' capacities, in consecutive ranges, so that neighbours on a ring share a host. */
export function placeActors(actors: number, hosts: readonly HostCapacity[]): Placement {
  if (shortfall(actors, hosts) > 0) throw new RangeError(`The hosts have no room for ${actors} actors.`);
  const tightestFirst = hosts.toSorted((a, b) => Math.min(a.maxActors, actors) - Math.min(b.maxActors, actors));
  const used: HostAddress[] = [];
  const placement = new Int32Array(actors);
  let placed = 0;
  for (const [rank, host] of tightestFirst.entries()) {
    const share = Math.min(host.maxActors, Math.floor((actors - placed) / (hosts.length - rank)));
    if (share === 0) continue;
    placement.fill(used.length, placed, placed + share);
    used.push(host.address);
    placed += share;
  }
  return { hosts: used, placement };
}
