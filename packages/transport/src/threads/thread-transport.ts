// Carries the actors' messages between the threads of one job, over a full mesh of message channels.
import type { Envelope, HostAddress } from '@twintour/actors';
import type { Port } from './thread-messages.js';

/** This thread runs the coordinator as well as its host. */
export const COORDINATOR_THREAD = 0;

export function hostOfThread(thread: number): HostAddress {
  return `host:${thread}`;
}

/** Returns, for each thread, its port to every other thread, and null for itself. */
export function connectThreads(threads: number): (Port | null)[][] {
  const ports = Array.from({ length: threads }, () => new Array<Port | null>(threads).fill(null));
  for (let a = 0; a < threads; a++) {
    for (let b = 0; b < a; b++) {
      const channel = new MessageChannel();
      ports[a][b] = channel.port1;
      ports[b][a] = channel.port2;
    }
  }
  return ports;
}

/** One thread's end of the mesh. It sends each batch straight to the thread of its receivers. */
export class ThreadTransport {
  private readonly ports: readonly (Port | null)[];
  private readonly hostOf: (actor: number) => HostAddress | undefined;
  private readonly deliver: (envelopes: Envelope[]) => void;

  constructor(
    ports: readonly (Port | null)[],
    hostOf: (actor: number) => HostAddress | undefined,
    deliver: (envelopes: Envelope[]) => void,
  ) {
    this.ports = ports;
    this.hostOf = hostOf;
    this.deliver = deliver;
  }

  /** Starts to deliver incoming messages. Until then they wait in the ports. */
  listen(): void {
    for (const port of this.ports) {
      port?.addEventListener('message', (event) => this.deliver((event as MessageEvent).data));
      port?.start();
    }
  }

  /** Delivers at once what other threads have already sent. `receive` takes one waiting message from a port. */
  drain(receive: (port: Port) => { message: Envelope[] } | undefined): void {
    for (const port of this.ports) {
      if (port) for (let next = receive(port); next; next = receive(port)) this.deliver(next.message);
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
