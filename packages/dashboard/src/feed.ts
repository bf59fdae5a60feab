// Collects the latest state of one run (best route, statistics, messages) for the dashboard page to poll.
import { cityFinder, type NamedCities, type Tour, unitOf } from '@twintour/geometry';
import { encodeMap } from './city-map.js';
import type { Endpoint, Frame, GenerationStats, ObservedMessage, Placement } from './frame.js';
import { History } from './history.js';
import { MessageLog } from './message-log.js';

interface Best {
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
}

interface Snapshot extends Best {
  /** Each actor's host. */
  readonly placement: readonly string[];
}

interface Result extends Omit<Best, 'route'> {
  readonly tour: readonly string[];
  readonly stopReason: string;
}

type TracedMessage = Omit<ObservedMessage, 'dropped'> & {
  readonly event: string;
  readonly from: string;
  readonly to: string;
};

type TracedGeneration = Omit<GenerationStats, 'seconds'> & { readonly event: string; readonly atMs: number };

/** The run overwrites this state and pages poll it, so a slow browser never delays the run. */
export class Feed {
  private readonly problem: NamedCities;
  private readonly simulated: boolean;
  private readonly history: History;
  private log = new MessageLog(0);
  private placement: Placement = { hosts: [], hostOfActor: [] };
  private best: Best | null = null;
  private stopReason: string | null = null;

  constructor(problem: NamedCities, { simulated = false, history = new History() } = {}) {
    this.problem = problem;
    this.simulated = simulated;
    this.history = history;
  }

  get hasEnded(): boolean {
    return this.stopReason !== null;
  }

  addProgress(stats: GenerationStats): void {
    this.history.add(stats);
  }

  /** Reads the delivery, drop and generation events of a trace, and ignores the others. */
  addEvents(events: readonly { readonly event: string }[]): void {
    for (const each of events) {
      if (each.event === 'generation') this.history.add(statsOf(each as TracedGeneration));
      if (each.event !== 'deliver' && each.event !== 'drop') continue;
      const { event, atMs, kind, from, to, generation, bytes } = each as TracedMessage;
      this.log.add({
        atMs,
        kind,
        from: endpointOf(from),
        to: endpointOf(to),
        generation,
        bytes,
        dropped: event === 'drop',
      });
    }
  }

  /** Actors' messages are counted only after the first snapshot, which gives the number of actors. */
  addSnapshot({ placement, ...best }: Snapshot): void {
    this.best = best;
    const indexes = new Map([...new Set(placement)].map((host, index) => [host, index]));
    this.placement = { hosts: [...indexes.keys()], hostOfActor: placement.map((host) => indexes.get(host) as number) };
    if (placement.length > this.log.actors) this.log = new MessageLog(placement.length);
  }

  end({ stopReason, tour, length, closed }: Result): void {
    this.best = { route: Int32Array.from(tour, cityFinder(this.problem)), length, closed };
    this.stopReason = stopReason;
  }

  fail(): void {
    this.best = null;
    this.stopReason = 'failed';
  }

  /** The frame lists the recent messages of `actor`. The list is empty if no actor has that number. */
  frame(actor: number): Frame {
    const { name, cities } = this.problem;
    return {
      name,
      cities: cities.count,
      unit: unitOf(cities.metric),
      closed: this.best?.closed ?? true,
      simulated: this.simulated,
      stopReason: this.stopReason,
      routeLength: this.best?.length ?? null,
      history: this.history.points,
      placement: this.placement,
      messages: this.log.summary(actor),
    };
  }

  map(): Uint8Array {
    return encodeMap(this.problem);
  }

  /** The best route's cities as 32-bit integers. Empty before there is one. */
  route(): Uint8Array {
    const route = this.best?.route ?? new Int32Array(0);
    return new Uint8Array(route.buffer, route.byteOffset, route.byteLength);
  }
}

function endpointOf(name: string): Endpoint {
  return name.startsWith('actor:') ? Number(name.slice('actor:'.length)) : name;
}

function statsOf({ atMs, ...stats }: TracedGeneration): GenerationStats {
  return { ...stats, seconds: atMs / 1000 };
}
