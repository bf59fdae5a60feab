import { availableParallelism, totalmem } from 'node:os';

/** The cores that this process may use. */
export function availableCores(): number {
  return availableParallelism();
}

/** The machine's memory, or the container's allowance if that is less. */
export function availableMemoryBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
