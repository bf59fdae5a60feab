// The type by which pure code receives the time, so that it needs no clock of its own.

/** Returns the milliseconds since a job started. */
export type Clock = () => number;
