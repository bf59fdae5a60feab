import { Worker } from 'node:worker_threads';
import { THREAD_OPTIONS } from '../service/thread-options.js';
import type { Admission, HostNews, HostOrder } from './thread-messages.js';

/** The main thread's handle on a solving thread. It starts a new thread when one has failed. */
export class SolvingThread {
  private readonly listeners = new Map<number, (news: HostNews) => void>();
  private thread: Worker | null = this.start();
  private admissions = 0;

  /** Returns the tenant's number. */
  admit(admission: Admission, listener: (news: HostNews) => void): number {
    const tenant = ++this.admissions;
    this.listeners.set(tenant, listener);
    this.thread ??= this.start();
    this.order({ tenant, ...admission });
    return tenant;
  }

  order(order: HostOrder): void {
    this.thread?.postMessage(order, order.kind === 'mail' ? [order.parcel.buffer] : []);
  }

  /** The tenant's listener hears on until it has left. */
  evict(tenant: number): void {
    if (this.thread) this.order({ tenant, kind: 'evict' });
    else this.hear({ tenant, kind: 'left' });
  }

  async end(): Promise<void> {
    await this.thread?.terminate();
  }

  private hear(news: HostNews): void {
    this.listeners.get(news.tenant)?.(news);
    if (news.kind === 'left') this.listeners.delete(news.tenant);
  }

  private start(): Worker {
    return new Worker(new URL('./host-thread.js', import.meta.url), THREAD_OPTIONS)
      .on('message', (news: HostNews) => this.hear(news))
      .on('error', (error) => {
        this.thread = null;
        for (const [tenant, listener] of this.listeners) listener({ tenant, kind: 'crash', cause: String(error) });
      });
  }
}
