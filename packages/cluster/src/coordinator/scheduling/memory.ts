// Fits jobs into the memory that workers announce, and into the coordinator's own.
import { type HostCapacity, type MemoryNeed, placeActors } from '@twintour/actors';
import type { JobFailure, WorkerView } from '../../protocol/views.js';
import type { Member } from './membership.js';

/** What a coordinator or worker process uses before it holds a job. */
export const SERVICE_BYTES = 128 * 2 ** 20;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MB`;
}

/** The size of a worker that can hold this share of one job. */
export function workerBytesFor(hosts: number, actors: number, need: MemoryNeed): number {
  return SERVICE_BYTES + hosts * need.hostBytes + actors * need.actorBytes;
}

/** How many actors a worker can hold if the job runs on `hosts` of its threads. */
export function actorsThatFit(
  { maxActors, memoryBytes }: Pick<WorkerView, 'maxActors' | 'memoryBytes'>,
  hosts: number,
  need: MemoryNeed,
): number {
  const freeBytes = (memoryBytes ?? Infinity) - workerBytesFor(hosts, 0, need);
  if (freeBytes < 0) return 0;
  return need.actorBytes === 0 ? maxActors : Math.min(maxActors, Math.floor(freeBytes / need.actorBytes));
}

/**
 * Cuts the workers down to the threads and actors that their memory allows. Each thread holds its own copy of the
 * problem, so a job that does not fit on all threads may fit on fewer. Returns null if it does not fit at all.
 */
export function fitToMemory(
  workers: readonly Member[],
  actors: number,
  need: MemoryNeed | undefined,
): readonly Member[] | null {
  if (!need) return workers;
  for (let threads = Math.max(0, ...workers.map(({ hosts }) => hosts.length)); threads > 0; threads--) {
    const fitted = workers.flatMap((worker) => fitWorker(worker, threads, need) ?? []);
    if (fitted.reduce((sum, { maxActors }) => sum + maxActors, 0) >= actors) return fitted;
  }
  return null;
}

function fitWorker(worker: Member, maxThreads: number, need: MemoryNeed): Member | null {
  for (let threads = Math.min(maxThreads, worker.hosts.length); threads > 0; threads--) {
    const maxActors = actorsThatFit(worker, threads, need);
    if (maxActors < threads) continue;
    const hosts = worker.hosts
      .slice(0, threads)
      .map(({ address }, thread) => ({ address, maxActors: Math.floor((maxActors + thread) / threads) }));
    return { ...worker, hosts, maxActors };
  }
  return null;
}

/** The bytes that a job holds on each worker, by the worker's id, once its actors are placed on these hosts. */
export function reservationsOf(
  hosts: readonly HostCapacity[],
  workers: readonly Member[],
  actors: number,
  need: MemoryNeed | undefined,
): Map<string, number> {
  if (!need || hosts.length === 0) return new Map();
  const bytesOnHost = new Map(hosts.map(({ address }) => [address, need.hostBytes]));
  const { hosts: used, placement } = placeActors(actors, hosts);
  for (const host of placement) bytesOnHost.set(used[host], (bytesOnHost.get(used[host]) ?? 0) + need.actorBytes);
  const bytesOn = (worker: Member): number =>
    worker.hosts.reduce((sum, { address }) => sum + (bytesOnHost.get(address) ?? 0), 0);
  return new Map(workers.map((worker) => [worker.id, bytesOn(worker)]));
}

/** Returns the failure of a job whose set-up cannot fit on a coordinator, even alone. */
export function coordinatorMemoryFailure(need: MemoryNeed | undefined, memoryBytes: number): JobFailure | null {
  if (!need || SERVICE_BYTES + need.coordinatorBytes <= memoryBytes) return null;
  const cause = `It needs a coordinator with ${megabytes(SERVICE_BYTES + need.coordinatorBytes)} of memory`;
  return { code: 'OUT_OF_MEMORY', message: `${cause}, and the leader has ${megabytes(memoryBytes)}.` };
}
