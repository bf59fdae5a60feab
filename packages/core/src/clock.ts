/** Returns the milliseconds since a job started. */
export type Clock = () => number;
