// Says why a job cannot start or be placed, as a phrase that completes "waiting for".
import type { MemoryNeed } from '@twintour/actors';
import type { WorkerView } from '../../protocol/views.js';
import type { JobRecord } from '../../store/job-record.js';
import { actorsThatFit, megabytes, workerBytesFor } from './memory.js';

type Workers = readonly Pick<WorkerView, 'maxActors' | 'memoryBytes'>[];

export const MEMORY_IN_USE = "workers' memory, which other jobs are using";

export function pendingReason({ minWorkers, actors, memory }: JobRecord, workers: Workers): string | null {
  if (minWorkers > 1 && workers.length < minWorkers) return `${minWorkers} workers, with ${workers.length} connected`;
  return placementPendingReason(actors ?? 1, memory, workers);
}

export function placementPendingReason(
  actors: number,
  memory: MemoryNeed | undefined,
  workers: Workers,
): string | null {
  if (workers.length === 0) return 'workers: none is connected';
  const room = workers.reduce((sum, { maxActors }) => sum + maxActors, 0);
  if (room < actors)
    return `room for ${actors - room} more of its ${actors} actors: add workers, or raise their --max-actors`;
  if (!memory || workers.reduce((sum, worker) => sum + actorsThatFit(worker, 1, memory), 0) >= actors) return null;
  const largest = megabytes(Math.max(...workers.map(({ memoryBytes }) => memoryBytes ?? 0)));
  const [forOne, forAll] = [1, actors].map((count) => megabytes(workerBytesFor(1, count, memory)));
  const need = forOne === forAll ? `at least ${forOne}` : `${forAll}, or several with at least ${forOne} each`;
  return `memory: it needs a worker with ${need}, and the largest has ${largest}`;
}
