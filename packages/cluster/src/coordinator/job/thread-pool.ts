// Gives each running job a coordinator thread. A few are kept idle, because starting one takes longer than a small job.
import { Worker } from 'node:worker_threads';
import { serializeError } from '@twintour/transport';
import { THREAD_OPTIONS } from '../../service/thread-options.js';
import type { JobCommand, JobEvent } from './thread-messages.js';

export interface JobThread {
  send(command: JobCommand): void;
  /** A thread is reusable only after it has sent its outcome. */
  release(reusable: boolean): void;
}

const MAX_IDLE = 2;

export class ThreadPool {
  private readonly idle = [this.start()];

  take(listener: (event: JobEvent) => void): JobThread {
    let thread: Worker | null = this.idle.pop() ?? this.start();
    const fail = (error: Error): void => listener({ kind: 'failure', thrown: serializeError(error) });
    thread.on('message', listener).on('error', fail);
    return {
      send: (command) => thread?.postMessage(command, command.kind === 'messages' ? [command.batch.buffer] : []),
      release: (reusable) => {
        if (!thread) return;
        thread.off('message', listener).off('error', fail);
        if (reusable && this.idle.length < MAX_IDLE) this.idle.push(thread);
        else void thread.terminate();
        thread = null;
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((thread) => thread.terminate()));
  }

  private start(): Worker {
    const thread = new Worker(new URL('./coordinator-thread.js', import.meta.url), THREAD_OPTIONS);
    return thread.on('error', () => {
      if (this.idle.includes(thread)) this.idle.splice(this.idle.indexOf(thread), 1);
    });
  }
}
