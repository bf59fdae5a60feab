import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Envelope, HostAddress } from '@twintour/actors';

/** Thread 0 runs the coordinator beside its host. */
export const COORDINATOR_THREAD = 0;

export function hostOfThread(thread: number): HostAddress {
  return `host:${thread}`;
}

/** For each thread, its port to every other thread, and null for itself. */
export function connectThreads(threads: number): (MessagePort | null)[][] {
  const ports = Array.from({ length: threads }, () => new Array<MessagePort | null>(threads).fill(null));
  for (let a = 0; a < threads; a++) {
    for (let b = 0; b < a; b++) {
      const channel = new MessageChannel();
      ports[a][b] = channel.port1;
      ports[b][a] = channel.port2;
    }
  }
  return ports;
}

/** The transport among the threads of one process: a batch of messages goes straight to the thread of its receivers. */
export class ThreadTransport {
  private readonly ports: readonly (MessagePort | null)[];
  private readonly hostOf: (actor: number) => HostAddress | undefined;
  private readonly deliver: (envelopes: Envelope[]) => void;

  constructor(
    ports: readonly (MessagePort | null)[],
    hostOf: (actor: number) => HostAddress | undefined,
    deliver: (envelopes: Envelope[]) => void,
  ) {
    this.ports = ports;
    this.hostOf = hostOf;
    this.deliver = deliver;
    for (const port of ports) port?.on('message', deliver);
  }

  /** Delivers at once what other threads have sent already. */
  drain(): void {
    for (const port of this.ports) {
      for (let mail = port && receiveMessageOnPort(port); mail; mail = port && receiveMessageOnPort(port)) {
        this.deliver(mail.message);
      }
    }
  }

  send(envelopes: readonly Envelope[]): void {
    const batches = this.ports.map((): Envelope[] => []);
    for (const envelope of envelopes) {
      const { to } = envelope;
      if (to === 'hosts') for (const batch of batches) batch.push(envelope);
      else if (to === 'coordinator') batches[COORDINATOR_THREAD].push(envelope);
      else batches[threadOfHost(typeof to === 'number' ? this.hostOf(to) : to)]?.push(envelope);
    }
    for (const [thread, batch] of batches.entries()) {
      if (batch.length === 0) continue;
      const port = this.ports[thread];
      if (port) port.postMessage(batch);
      else queueMicrotask(() => this.deliver(batch));
    }
  }
}

function threadOfHost(host: HostAddress | undefined): number {
  return Number(host?.slice('host:'.length));
}
