// Estimates the memory that a job needs, so that a cluster places it only where it fits. The figures are rounded up
// from the peaks that `npm run bench -- cluster-memory` measures.
import type { Job } from './job.js';
import { strategyOf } from './strategy.js';

export interface MemoryNeed {
  /** For set-up and coordination, apart from the population. */
  readonly coordinatorBytes: number;
  /** For each thread that runs a part of the job, however many actors it has. */
  readonly hostBytes: number;
  /** For each actor, on the thread that runs it. */
  readonly actorBytes: number;
}

const COORDINATOR_BYTES_PER_CITY = 900;
const HOST_BYTES_PER_CITY = 600;
const ACTOR_BYTES_PER_CITY = 16;
/** Not measured: a matrix is held as stored, as decoded, as integer costs and as a message. */
const COORDINATOR_BYTES_PER_MATRIX_ENTRY = 48;
const HOST_BYTES_PER_MATRIX_ENTRY = 24;
/** A host that solves by regions holds one region at a time, and its population, whatever the size of the problem. */
const REGION_HOST_BYTES = 96 * 2 ** 20;
const REGION_COORDINATOR_BYTES_PER_CITY = 400;

export function memoryNeeded({ cities, settings }: Job): MemoryNeed {
  if (strategyOf(settings, { size: cities.count, matrix: cities.matrix }) === 'regions') {
    const coordinatorBytes = cities.count * REGION_COORDINATOR_BYTES_PER_CITY;
    return { coordinatorBytes, hostBytes: REGION_HOST_BYTES, actorBytes: 0 };
  }
  const entries = cities.matrix?.length ?? 0;
  return {
    coordinatorBytes: cities.count * COORDINATOR_BYTES_PER_CITY + entries * COORDINATOR_BYTES_PER_MATRIX_ENTRY,
    hostBytes: cities.count * HOST_BYTES_PER_CITY + entries * HOST_BYTES_PER_MATRIX_ENTRY,
    actorBytes: cities.count * ACTOR_BYTES_PER_CITY,
  };
}
