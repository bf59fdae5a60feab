// A pool of worker threads that parse uploads and render results. The main thread stays free to answer probes and renew
// the leader's lease.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '@twintour/core';
import { availableMemoryBytes, deserializeError } from '@twintour/transport';
import { MB } from '../server/settings.js';
import type { Reply, Tasks } from './file-thread.js';

/** Two, so that a small file need not wait for a huge one. */
const THREADS = 2;
/** An idle thread is terminated after this time, to free its memory. */
const IDLE_MS = 10_000;

export class FileThreadPool {
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private free = THREADS;

  async run<Task extends keyof Tasks>(
    task: Task,
    args: Parameters<Tasks[Task]>,
    transfer: ArrayBuffer[] = [],
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    if (this.free-- <= 0) await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      const thread = this.acquire();
      thread.postMessage({ task, args }, transfer);
      const [reply] = (await once(thread, 'message').catch(rethrowOutOfMemory)) as [Reply];
      this.release(thread);
      if ('thrown' in reply) throw deserializeError(reply.thrown);
      return reply.value as Awaited<ReturnType<Tasks[Task]>>;
    } finally {
      this.free++;
      this.waiting.shift()?.();
    }
  }

  private acquire(): Worker {
    for (const [thread, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(thread);
      return thread;
    }
    // A file that needs too much memory then ends its thread, not the coordinator.
    const resourceLimits = { maxOldGenerationSizeMb: availableMemoryBytes() / MB / (THREADS + 1) };
    return new Worker(new URL('./file-thread.js', import.meta.url), { execArgv: [], resourceLimits });
  }

  private release(thread: Worker): void {
    thread.unref();
    const end = (): void => void (this.idle.delete(thread) && thread.terminate());
    this.idle.set(thread, setTimeout(end, IDLE_MS).unref());
  }
}

function rethrowOutOfMemory(cause: NodeJS.ErrnoException): never {
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
  const message = 'The file needs more memory than this server has. Leave out columns, or split it.';
  throw new InputError(message, 'LIMIT_EXCEEDED', { cause });
}
