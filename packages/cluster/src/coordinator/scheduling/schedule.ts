// Pure functions that decide which jobs run, and on which hosts.
import type { HostCapacity } from '@twintour/actors';
import type { JobRecord } from '../../store/job-record.js';
import type { Member } from './membership.js';
import { pendingReason } from './pending-reason.js';

/**
 * Returns the jobs to start now. `unfinished` is oldest first. `maxJobs` run at once in each size class (a power of ten
 * in cities), so a small job never queues behind large ones. A job that has started always resumes, and a cancelled one
 * runs just long enough to get a tour.
 */
export function jobsToStart(
  unfinished: readonly JobRecord[],
  isActive: (id: string) => boolean,
  workers: readonly Member[],
  maxJobs: number,
): JobRecord[] {
  const counts = new Map<string, number>();
  const admit = (record: JobRecord, most: number): boolean => {
    const sizeClass = record.cancelRequested ? 'cancelled' : `${String(record.cities).length} digits`;
    const count = counts.get(sizeClass) ?? 0;
    if (count < most) counts.set(sizeClass, count + 1);
    return count < most;
  };
  const started = unfinished.filter((record) => record.state === 'running' || isActive(record.id));
  // A job that waits for capacity must not block those that would fit.
  for (const record of started) if (!record.waitingFor) admit(record, Infinity);
  const admitted = unfinished
    .filter((record) => record.state === 'queued' && !isActive(record.id))
    .filter((record) => (record.cancelRequested || !pendingReason(record, workers)) && admit(record, maxJobs));
  return [...started.filter(({ id }) => !isActive(id)), ...admitted];
}

/** Returns every host. A quarantined job gets the hosts of as few workers as can hold it. */
export function hostsFor(actors: number, workers: readonly Member[], isQuarantined: boolean): HostCapacity[] {
  const hosts: HostCapacity[] = [];
  let room = 0;
  for (const worker of workers) {
    if (isQuarantined && room >= actors) break;
    hosts.push(...worker.hosts);
    room += worker.maxActors;
  }
  return hosts;
}
