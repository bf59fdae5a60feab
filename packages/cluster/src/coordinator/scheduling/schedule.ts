// Pure functions that decide which jobs run, and on which hosts.
import type { HostCapacity } from '@twintour/actors';
import type { JobRecord } from '../../store/job-record.js';
import type { Member } from './membership.js';
import { coordinatorMemoryFailure, SERVICE_BYTES } from './memory.js';
import { MEMORY_IN_USE, pendingReason } from './pending-reason.js';

/**
 * Returns the jobs to start now. `unfinished` is oldest first. `maxJobs` run at once in each size class (a power of ten
 * in cities), so a small job never queues behind large ones. Their
 * set-ups must fit in the coordinator's `memoryBytes` together. A job that has started always resumes, and a cancelled one
 * runs just long enough to get a tour.
 */
export function jobsToStart(
  unfinished: readonly JobRecord[],
  isActive: (id: string) => boolean,
  workers: readonly Member[],
  { maxJobs, memoryBytes }: { maxJobs: number; memoryBytes: number },
): JobRecord[] {
  const counts = new Map<string, number>();
  const sizeClassOf = (record: JobRecord): string =>
    record.cancelRequested ? 'cancelled' : `${String(record.cities).length} digits`;
  const count = (record: JobRecord): number => counts.get(sizeClassOf(record)) ?? 0;
  let freeBytes = memoryBytes - SERVICE_BYTES;

  const started = unfinished.filter((record) => record.state === 'running' || isActive(record.id));
  for (const record of started) {
    freeBytes -= record.memory?.coordinatorBytes ?? 0;
    // A job that waits for more or larger workers must not block those that would fit.
    if (!record.waitingFor || record.waitingFor === MEMORY_IN_USE) counts.set(sizeClassOf(record), count(record) + 1);
  }
  const admitted = unfinished.filter((record) => {
    if (record.state !== 'queued' || isActive(record.id)) return false;
    // A job that can never fit on this coordinator is started only to fail, with the figure that it needs.
    if (coordinatorMemoryFailure(record.memory, memoryBytes)) return true;
    const neededBytes = record.memory?.coordinatorBytes ?? 0;
    if (count(record) >= maxJobs || (neededBytes > 0 && neededBytes > freeBytes)) return false;
    if (!record.cancelRequested && pendingReason(record, workers)) return false;
    counts.set(sizeClassOf(record), count(record) + 1);
    freeBytes -= neededBytes;
    return true;
  });
  return [...started.filter(({ id }) => !isActive(id)), ...admitted];
}

/** Returns every host. A quarantined job gets the hosts of as few workers as can hold it. */
export function hostsFor(actors: number, workers: readonly Member[], isQuarantined: boolean): HostCapacity[] {
  const hosts: HostCapacity[] = [];
  let room = 0;
  for (const worker of workers) {
    if (isQuarantined && room >= Math.max(actors, 1)) break;
    hosts.push(...worker.hosts);
    room += worker.maxActors;
  }
  return hosts;
}
