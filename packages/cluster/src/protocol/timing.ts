/** Between a worker's heartbeats, between the leader's rolls, and between looks at the lease. */
export const BEAT_MS = 500;

/** After this much silence the leader asks the broker whether the worker is still connected. */
export const WORKER_DOUBT_MS = 1250;

/** A worker that is silent for this long is taken for lost. */
export const WORKER_SILENCE_MS = 4000;

/** A lease that is not renewed for this long may be taken, and its holder stands down. */
export const LEASE_MS = 5000;

/** A worker that hears no roll for this long drops its jobs. By then any leader would place them again. */
export const ABANDON_MS = 30_000;
