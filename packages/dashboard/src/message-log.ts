// Counts a run's messages by sender and receiver, keeps the most recent ones, and tracks which host runs each actor.
// This is the data of the dashboard's message cards. Its memory use does not grow with the number of messages.
import { LIMITS } from '@twintour/core';
import type {
  Endpoint,
  HostTraffic,
  LoggedMessage,
  MessageSummary,
  ObservedMessage,
  Placement,
  TrafficMatrix,
} from './frame.js';

const MAX_ACTOR_ROWS = 100;
/** The counts have room for every row of actors, followed by these two. */
const HOSTS_ROW = MAX_ACTOR_ROWS;
const COORDINATOR_ROW = MAX_ACTOR_ROWS + 1;
const SIDE = MAX_ACTOR_ROWS + 2;
const LATEST_OF_ALL = 240;
const LATEST_OF_ACTOR = 24;
const UNKNOWN_HOST = 'unknown host';

export class MessageLog {
  private actors = 0;
  private actorsPerRow = 1;
  private counts = new Float64Array(SIDE * SIDE);
  private readonly countOfKind = new Map<string, number>();
  private readonly latest: LoggedMessage[] = [];
  private readonly ofActor = new Map<number, LoggedMessage[]>();
  private hostOfActor: (string | undefined)[] = [];
  /** Hosts that send or receive messages themselves, as they do for regions and for a proof. */
  private readonly ofHost = new Map<string, HostTraffic>();
  private seen = 0;
  private dropped = 0;

  add(message: ObservedMessage): void {
    const endpoints = message.from === message.to ? [message.from] : [message.from, message.to];
    if (!endpoints.every(isValid)) return;
    const logged = { ...message, serial: ++this.seen };
    for (const endpoint of endpoints) {
      if (typeof endpoint === 'number') this.addToActor(endpoint, logged);
      else if (endpoint.startsWith('host:')) this.addToHost(endpoint, message);
    }
    if (message.dropped) this.dropped++;
    this.counts[this.rowOf(message.from) * SIDE + this.rowOf(message.to)]++;
    this.countOfKind.set(message.kind, (this.countOfKind.get(message.kind) ?? 0) + 1);
    pushBounded(this.latest, logged, LATEST_OF_ALL);
  }

  /** Moves some actors to a host. */
  place(host: string, actors: readonly number[]): void {
    for (const actor of actors.filter(isValid)) {
      this.hostOfActor[actor] = host;
      this.growTo(actor + 1);
    }
  }

  /** Replaces the whole placement. */
  placeAll(hostOfActor: readonly string[]): void {
    this.hostOfActor = [...hostOfActor];
    this.growTo(hostOfActor.length);
  }

  get placement(): Placement {
    const names = Array.from(this.hostOfActor, (host) => host ?? UNKNOWN_HOST);
    const hosts = [...new Set(names.length > 0 ? names : this.ofHost.keys())];
    const indexes = new Map(hosts.map((host, index) => [host, index]));
    return { hosts, hostOfActor: names.map((host) => indexes.get(host) as number) };
  }

  summary(actor: number): MessageSummary {
    return {
      seen: this.seen,
      dropped: this.dropped,
      kinds: [...this.countOfKind],
      matrix: this.matrix(),
      hosts: [...this.ofHost.values()],
      latest: newest(this.latest, LATEST_OF_ALL),
      ofActor: newest(this.ofActor.get(actor) ?? [], LATEST_OF_ACTOR),
    };
  }

  private addToActor(actor: number, message: LoggedMessage): void {
    this.growTo(actor + 1);
    const messages = this.ofActor.get(actor);
    if (messages) pushBounded(messages, message, LATEST_OF_ACTOR);
    else this.ofActor.set(actor, [message]);
  }

  private addToHost(host: string, { from, bytes }: ObservedMessage): void {
    const traffic = this.ofHost.get(host) ?? { host, sent: 0, received: 0, bytes: 0 };
    traffic[from === host ? 'sent' : 'received']++;
    traffic.bytes += bytes;
    this.ofHost.set(host, traffic);
  }

  /** Messages may arrive before the number of actors is known, so rows are merged in pairs when they run out. */
  private growTo(actors: number): void {
    this.actors = Math.max(this.actors, actors);
    while (this.actors > this.actorsPerRow * MAX_ACTOR_ROWS) {
      const merged = new Float64Array(SIDE * SIDE);
      const halve = (row: number): number => (row < MAX_ACTOR_ROWS ? row >> 1 : row);
      for (const [at, count] of this.counts.entries()) {
        merged[halve(Math.floor(at / SIDE)) * SIDE + halve(at % SIDE)] += count;
      }
      this.counts = merged;
      this.actorsPerRow *= 2;
    }
  }

  private matrix(): TrafficMatrix {
    const { actorsPerRow } = this;
    const used = [...Array(Math.ceil(this.actors / actorsPerRow)).keys(), HOSTS_ROW, COORDINATOR_ROW];
    const counts = used.flatMap((sender) => used.map((receiver) => this.counts[sender * SIDE + receiver]));
    return { actorsPerRow, rows: used.length, counts };
  }

  private rowOf(endpoint: Endpoint): number {
    if (typeof endpoint === 'number') return Math.floor(endpoint / this.actorsPerRow);
    return endpoint === 'coordinator' ? COORDINATOR_ROW : HOSTS_ROW;
  }
}

/** Samples come from the network, and an impossible actor number must not size an array. */
function isValid(endpoint: Endpoint): boolean {
  return typeof endpoint === 'string' || (Number.isInteger(endpoint) && endpoint >= 0 && endpoint < LIMITS.actors);
}

/** Keeps at least the newest `count` messages. It trims only now and then, so that adding stays cheap. */
function pushBounded(messages: LoggedMessage[], message: LoggedMessage, count: number): void {
  if (messages.push(message) >= 2 * count) messages.sort(byTime).splice(0, count);
}

function newest(messages: LoggedMessage[], count: number): LoggedMessage[] {
  return messages.sort(byTime).slice(-count);
}

/** Each host reports its messages in batches, so they arrive out of order. */
function byTime(a: LoggedMessage, b: LoggedMessage): number {
  return a.atMs - b.atMs;
}
