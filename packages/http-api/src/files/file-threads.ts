import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '@twintour/core';
import { availableMemoryBytes, deserializeError } from '@twintour/transport';
import { MB } from '../settings.js';
import type { Reply, Tasks } from './file-thread.js';

/** Two, so that a small file need not wait for a huge one. */
const THREADS = 2;
/** A thread that ends gives its memory back. */
const IDLE_MS = 10_000;

/** Reads and writes files off the main thread, which must go on answering probes and renewing the lease. */
export class FileThreads {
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
      const thread = this.take();
      thread.postMessage({ task, args }, transfer);
      const [reply] = (await once(thread, 'message').catch(explainEnd)) as [Reply];
      this.rest(thread);
      if ('thrown' in reply) throw deserializeError(reply.thrown);
      return reply.value as Awaited<ReturnType<Tasks[Task]>>;
    } finally {
      this.free++;
      this.waiting.shift()?.();
    }
  }

  private take(): Worker {
    for (const [thread, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(thread);
      return thread;
    }
    // A file that needs too much memory then ends its thread, not the coordinator.
    const resourceLimits = { maxOldGenerationSizeMb: availableMemoryBytes() / MB / (THREADS + 1) };
    return new Worker(new URL('./file-thread.js', import.meta.url), { execArgv: [], resourceLimits });
  }

  private rest(thread: Worker): void {
    thread.unref();
    const end = (): void => void (this.idle.delete(thread) && thread.terminate());
    this.idle.set(thread, setTimeout(end, IDLE_MS).unref());
  }
}

function explainEnd(cause: NodeJS.ErrnoException): never {
  if (cause.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
  const message = 'The file needs more memory than this server has. Leave out columns, or split it.';
  throw new InputError(message, 'LIMIT_EXCEEDED', { cause });
}
