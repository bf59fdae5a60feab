// How many cores and how much memory this process may use, with a container's limits taken into account.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { posix } from 'node:path';

/** The cores that this process may use: the machine's, or the container's allowance if that is less. */
export function availableCores(): number {
  // Rounded down, because threads in lockstep all wait for one that the kernel has throttled.
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuAllowance(readOrEmpty))));
}

/** The machine's memory, or the container's allowance if that is less. */
export function availableMemoryBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/**
 * The tightest CPU quota, in cores, on this process's control group and those above it. Node 20 does not look at it.
 * A container may see its own group mounted as the root, which the walk upwards reaches last.
 */
export function cpuAllowance(read: (path: string) => string): number {
  const groups = read('/proc/self/cgroup');
  const version1 = /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(\/.*)$/m.exec(groups);
  const own = (version1 ?? /^0::(\/.*)$/m.exec(groups))?.[1];
  if (own === undefined) return Infinity;

  let cores = Infinity;
  for (let group = own; ; group = posix.dirname(group)) {
    const [quota, period] = version1
      ? ['quota', 'period'].map((part) => read(posix.join('/sys/fs/cgroup/cpu', group, `cpu.cfs_${part}_us`)))
      : read(posix.join('/sys/fs/cgroup', group, 'cpu.max')).split(' ');
    // No limit reads "-1" in version 1 and "max" in version 2.
    const allowed = Number(quota) / Number(period);
    if (allowed > 0) cores = Math.min(cores, allowed);
    if (group === '/') return cores;
  }
}

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
