// The intervals and timeouts of heartbeats, failure detection and leader election.
/** The interval of workers' heartbeats, the leader's assignments and lease renewals. */
export const HEARTBEAT_MS = 500;

/** After this much silence the leader asks the broker whether the worker is still connected. */
export const WORKER_PROBE_MS = 1250;

/** A worker that sends no heartbeat for this long is evicted. */
export const WORKER_TIMEOUT_MS = 4000;

/** Another coordinator may take a lease that is not renewed for this long, and its holder steps down. */
export const LEASE_MS = 5000;

/** A worker that receives no assignments for this long drops its jobs. Any new leader would place them again. */
export const ABANDON_MS = 30_000;
