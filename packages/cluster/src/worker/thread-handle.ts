// The main thread's handle on a host thread. It starts a new thread after one has failed.
import { Worker } from 'node:worker_threads';
import { serializeError } from '@twintour/transport';
import { THREAD_OPTIONS } from '../service/thread-options.js';
import type { AdmitCommand, HostCommand, HostEvent } from './thread-messages.js';

export class ThreadHandle {
  private readonly listeners = new Map<number, (event: HostEvent) => void>();
  private thread: Worker | null = this.start();
  private lastHostId = 0;

  /** Starts a host on the thread, and returns its id. */
  admit(admission: AdmitCommand, listener: (event: HostEvent) => void): number {
    const hostId = ++this.lastHostId;
    this.listeners.set(hostId, listener);
    this.thread ??= this.start();
    this.send({ hostId, ...admission });
    return hostId;
  }

  send(command: HostCommand): void {
    this.thread?.postMessage(command, command.kind === 'messages' ? [command.batch.buffer] : []);
  }

  /** Stops a host. Its listener receives events until `left`. */
  evict(hostId: number): void {
    if (this.thread) this.send({ hostId, kind: 'evict' });
    else this.handleEvent({ hostId, kind: 'left' });
  }

  async end(): Promise<void> {
    await this.thread?.terminate();
  }

  private handleEvent(event: HostEvent): void {
    this.listeners.get(event.hostId)?.(event);
    if (event.kind === 'left') this.listeners.delete(event.hostId);
  }

  private start(): Worker {
    return new Worker(new URL('./host-thread.js', import.meta.url), THREAD_OPTIONS)
      .on('message', (event: HostEvent) => this.handleEvent(event))
      .on('error', (error) => {
        this.thread = null;
        for (const [hostId, listener] of this.listeners)
          listener({ hostId, kind: 'crash', error: serializeError(error) });
      });
  }
}
