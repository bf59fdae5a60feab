// Which jobs run, and where. Pure decisions.
import type { HostCapacity } from '@twintour/actors';
import { obstacleToStart } from './pending-reason.js';
import type { JobRecord } from '../../store/job-record.js';
import type { Member } from './membership.js';

/**
 * The jobs to take up now, given the unfinished ones, oldest first. `maxJobs` run at once in each class of size, a
 * power of ten in cities, so that a small job never queues behind large ones. A job that has started always goes on,
 * and a cancelled one runs just long enough to get a tour.
 */
export function jobsToStart(
  unfinished: readonly JobRecord[],
  isTakenUp: (id: string) => boolean,
  workers: readonly Member[],
  maxJobs: number,
): JobRecord[] {
  const counts = new Map<string, number>();
  const admit = (record: JobRecord, most: number): boolean => {
    const lane = record.cancelRequested ? 'cancelled' : `${String(record.cities).length} digits`;
    const count = counts.get(lane) ?? 0;
    if (count < most) counts.set(lane, count + 1);
    return count < most;
  };
  const started = unfinished.filter((record) => record.state === 'running' || isTakenUp(record.id));
  // One that is stuck for want of room must not keep out those that would fit.
  for (const record of started) if (!record.waitingFor) admit(record, Infinity);
  const admitted = unfinished
    .filter((record) => record.state === 'queued' && !isTakenUp(record.id))
    .filter((record) => (record.cancelRequested || !obstacleToStart(record, workers)) && admit(record, maxJobs));
  return [...started.filter(({ id }) => !isTakenUp(id)), ...admitted];
}

/** Every host, or for a job that may be what crashes workers, those of as few workers as have room for it. */
export function hostsFor(actors: number, workers: readonly Member[], isSuspect: boolean): HostCapacity[] {
  const hosts: HostCapacity[] = [];
  let room = 0;
  for (const worker of workers) {
    if (isSuspect && room >= actors) break;
    hosts.push(...worker.hosts);
    room += worker.maxActors;
  }
  return hosts;
}
