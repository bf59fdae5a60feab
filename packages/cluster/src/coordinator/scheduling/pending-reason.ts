// Says why a job cannot start or be placed, as a phrase that completes "waiting for".
import type { JobRecord } from '../../store/job-record.js';

type Workers = readonly { readonly maxActors: number }[];

export function pendingReason({ minWorkers, actors }: JobRecord, workers: Workers): string | null {
  if (minWorkers > 1 && workers.length < minWorkers) return `${minWorkers} workers, with ${workers.length} connected`;
  return placementPendingReason(actors ?? 0, workers);
}

export function placementPendingReason(actors: number, workers: Workers): string | null {
  if (workers.length === 0) return 'workers: none is connected';
  const room = workers.reduce((sum, { maxActors }) => sum + maxActors, 0);
  if (room >= actors) return null;
  return `room for ${actors - room} more of its ${actors} actors: add workers, or raise their --max-actors`;
}
