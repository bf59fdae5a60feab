// A bounded pool of solver threads. It starts them on demand, shares them among jobs, and ends those that stay idle.
import { TwintourError } from '@twintour/core';
import { serializeError } from './serialized-error.js';
import type { JobCommand, JobEvent, ThreadCommand, ThreadEvent } from './thread-messages.js';

/** A worker thread in Node, or a Web Worker in a browser. */
export interface Thread {
  post(command: ThreadCommand, transfer: readonly object[]): void;
  /** Sets whether the thread keeps the process alive. */
  keepAlive(isKept: boolean): void;
  terminate(): void;
}

export interface ThreadListener {
  onEvent(event: ThreadEvent): void;
  /** The thread has died, or could not start. */
  onError(cause: Error): void;
}

export type StartThread = (listener: ThreadListener) => Thread;

/** One job's use of one thread. */
export interface ThreadLease {
  post(command: JobCommand, transfer?: readonly object[]): void;
  /** Closes the job on the thread. No event follows. */
  release(): void;
}

export interface PoolLimits {
  readonly maxThreads: number;
  /** How long a thread may be idle before it is ended. With 0 it ends with its last job. */
  readonly idleMs: number;
}

interface Member {
  readonly thread: Thread;
  /** The listener of each job that the thread runs, by job id. */
  readonly jobs: Map<number, (event: JobEvent) => void>;
  idleTimer?: ReturnType<typeof setTimeout>;
}

export class ThreadPool {
  private readonly startThread: StartThread;
  private readonly limits: PoolLimits;
  private readonly members = new Set<Member>();
  private lastJobId = 0;

  constructor(startThread: StartThread, limits: PoolLimits) {
    this.startThread = startThread;
    this.limits = limits;
  }

  /**
   * Leases `count` different threads to a job, the least busy first. It never waits: once the pool is full, jobs share
   * threads. Only a job that asks for more than `maxThreads` makes the pool grow beyond that.
   */
  lease(count: number, listener: (event: JobEvent) => void): ThreadLease[] {
    const idle = [...this.members].filter(({ jobs }) => jobs.size === 0).length;
    const room = Math.max(this.limits.maxThreads, count) - this.members.size;
    for (let missing = Math.min(count - idle, room); missing > 0; missing--) this.addMember();

    const jobId = ++this.lastJobId;
    const leastBusy = [...this.members].sort((a, b) => a.jobs.size - b.jobs.size).slice(0, count);
    return leastBusy.map((member) => {
      clearTimeout(member.idleTimer);
      member.thread.keepAlive(true);
      member.jobs.set(jobId, listener);
      return {
        post: (command, transfer = []) => member.thread.post({ ...command, jobId }, transfer),
        release: () => this.release(member, jobId),
      };
    });
  }

  private addMember(): void {
    const jobs: Member['jobs'] = new Map();
    const thread = this.startThread({
      onEvent: ({ jobId, ...event }) => jobs.get(jobId)?.(event),
      onError: (cause) => {
        this.remove(member);
        const error = serializeError(new TwintourError('INTERNAL', `A thread failed: ${cause.message}`));
        for (const listener of [...jobs.values()])
          listener({ kind: 'failure', error: { ...error, stack: cause.stack } });
      },
    });
    thread.keepAlive(false);
    const member = { thread, jobs };
    this.members.add(member);
  }

  private release(member: Member, jobId: number): void {
    if (!member.jobs.delete(jobId) || !this.members.has(member)) return;
    member.thread.post({ kind: 'close', jobId }, []);
    if (member.jobs.size > 0) return;
    if (this.limits.idleMs === 0 || this.members.size > this.limits.maxThreads) this.remove(member);
    else {
      member.thread.keepAlive(false);
      member.idleTimer = setTimeout(() => this.remove(member), this.limits.idleMs);
      // A browser's timer is a number, and keeps nothing alive.
      member.idleTimer.unref?.();
    }
  }

  private remove(member: Member): void {
    clearTimeout(member.idleTimer);
    if (this.members.delete(member)) member.thread.terminate();
  }
}
