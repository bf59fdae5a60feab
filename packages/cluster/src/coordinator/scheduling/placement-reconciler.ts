// Moves a job's actors to the desired hosts. Each move starts an epoch, which is stored first so that none is used
// twice.
import type { HostAddress, HostCapacity } from '@twintour/actors';
import type { FencedJobWriter } from '../job/fenced-job-writer.js';

export class PlacementReconciler {
  /** Zero while no epoch is in force. */
  epoch = 0;
  hosts: HostAddress[] = [];
  private readonly writer: FencedJobWriter;
  private readonly onPlaced: (hosts: readonly HostCapacity[]) => void;
  private wanted: readonly HostCapacity[] = [];
  private isStale = false;
  private isMoving = false;

  constructor(writer: FencedJobWriter, onPlaced: (hosts: readonly HostCapacity[]) => void) {
    this.writer = writer;
    this.onPlaced = onPlaced;
  }

  get wantsHosts(): boolean {
    return this.wanted.length > 0;
  }

  /** Makes the next `reconcile` start an epoch even on the same hosts. Returns false if one was already due. */
  invalidate(): boolean {
    const wasSettled = !this.isStale && !this.isMoving;
    this.isStale = true;
    return wasSettled;
  }

  /** Whether `reconcile` with these hosts would start an epoch, or change the one that is starting. */
  wouldMove(hosts: readonly HostCapacity[]): boolean {
    return this.isStale || String(addressesOf(hosts)) !== String(addressesOf(this.wanted));
  }

  async reconcile(hosts: readonly HostCapacity[]): Promise<void> {
    this.isStale = this.wouldMove(hosts);
    this.wanted = hosts;
    if (this.isMoving || !this.isStale) return;
    this.isMoving = true;
    await this.writer.write(({ epoch }) => ({ epoch: epoch + 1 }));
    // Changes that were requested during the write are part of this epoch too.
    this.isMoving = false;
    this.isStale = false;
    this.epoch = this.writer.record.epoch;
    this.hosts = addressesOf(this.wanted);
    this.onPlaced(this.wanted);
  }
}

function addressesOf(hosts: readonly HostCapacity[]): HostAddress[] {
  return hosts.map(({ address }) => address);
}
