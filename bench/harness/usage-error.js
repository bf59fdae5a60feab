/** A fault in how the benchmark was called, which needs no stack trace. */
export class UsageError extends Error {}
