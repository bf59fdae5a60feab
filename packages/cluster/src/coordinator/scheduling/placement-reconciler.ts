import type { HostAddress, HostCapacity } from '@twintour/actors';
import type { Claim } from '../job/fenced-job-writer.js';

/** Moves a job from one set of hosts to the next. An epoch is stored before it is used, so none is ever used twice. */
export class Placer {
  /** Zero while no epoch is in force. */
  epoch = 0;
  hosts: HostAddress[] = [];
  private readonly claim: Claim;
  private readonly onPlaced: (hosts: readonly HostCapacity[]) => void;
  private wanted: readonly HostCapacity[] = [];
  private isStale = false;
  private isMoving = false;

  constructor(claim: Claim, onPlaced: (hosts: readonly HostCapacity[]) => void) {
    this.claim = claim;
    this.onPlaced = onPlaced;
  }

  get wantsHosts(): boolean {
    return this.wanted.length > 0;
  }

  /** Makes the next `want` start an epoch even on the same hosts. Returns false if a new one was due anyway. */
  spoil(): boolean {
    const wasSettled = !this.isStale && !this.isMoving;
    this.isStale = true;
    return wasSettled;
  }

  async want(hosts: readonly HostCapacity[]): Promise<void> {
    this.isStale ||= String(addressesOf(hosts)) !== String(addressesOf(this.wanted));
    this.wanted = hosts;
    if (this.isMoving || !this.isStale) return;
    this.isMoving = true;
    await this.claim.write(({ epoch }) => ({ epoch: epoch + 1 }));
    // Whatever has changed meanwhile gets into this epoch too.
    this.isMoving = false;
    this.isStale = false;
    this.epoch = this.claim.record.epoch;
    this.hosts = addressesOf(this.wanted);
    this.onPlaced(this.wanted);
  }
}

function addressesOf(hosts: readonly HostCapacity[]): HostAddress[] {
  return hosts.map(({ address }) => address);
}
