// One epoch's placement of actors on hosts, and the hosts that have not yet acknowledged it.
import type { Individual } from '@twintour/genetics';
import type { Address, Assign, HostAddress, JobSpec } from '../protocol/messages.js';
import type { Placement } from './placement.js';

export class EpochPlacement {
  readonly unready: Set<HostAddress>;
  private readonly placed: Placement;
  private readonly hostsWithSpec: Set<HostAddress>;

  constructor(placed: Placement, earlier: EpochPlacement | null) {
    this.placed = placed;
    this.unready = new Set(placed.hosts);
    this.hostsWithSpec = new Set(placed.hosts.filter((host) => earlier?.hostsWithSpec.has(host)));
  }

  get hosts(): readonly HostAddress[] {
    return this.placed.hosts;
  }

  hostOf(actor: number): HostAddress {
    return this.placed.hosts[this.placed.placement[actor]];
  }

  /** Groups some actors by host, and leaves out the hosts that have none of them. */
  groupsOf(actors: readonly number[]): { host: HostAddress; actors: number[]; isEveryActor: boolean }[] {
    const { hosts, placement } = this.placed;
    const named = new Set(actors);
    const groups = hosts.map((host) => ({ host, actors: [] as number[], isEveryActor: true }));
    for (const [actor, index] of placement.entries()) {
      if (named.has(actor)) groups[index].actors.push(actor);
      else groups[index].isEveryActor = false;
    }
    return groups.filter((group) => group.actors.length > 0);
  }

  assignmentFor(host: HostAddress, spec: JobSpec, individuals: readonly Individual[]): Assign {
    return {
      kind: 'assign',
      spec: this.hostsWithSpec.has(host) ? null : spec,
      ...this.placed,
      individuals: individuals.filter((_, actor) => this.hostOf(actor) === host),
    };
  }

  /** Returns whether the host was still awaited. */
  answered(from: Address, hasSpec: boolean): from is HostAddress {
    const host = from as HostAddress;
    if (!this.unready.has(host)) return false;
    if (!hasSpec) return this.hostsWithSpec.delete(host);
    this.hostsWithSpec.add(host);
    return this.unready.delete(host);
  }
}
