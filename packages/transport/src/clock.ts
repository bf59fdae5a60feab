// The wall clock of the drivers.

/** Milliseconds on a scale that every thread of a process shares. */
export function processTimeMs(): number {
  return performance.timeOrigin + performance.now();
}
