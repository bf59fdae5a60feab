import { cityFinder, type NamedCities, type Tour, unitOf } from '@twintour/geometry';
import type { Frame, Party, Seats, Sighting, Standing } from './frame.js';
import { History } from './history.js';
import { encodeMap } from './map.js';
import { MessageLog } from './message-log.js';

interface Best {
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
}

interface Glimpse extends Best {
  /** Each actor's host. */
  readonly placement: readonly string[];
}

interface Result extends Omit<Best, 'route'> {
  readonly tour: readonly string[];
  readonly stopReason: string;
}

type TracedMessage = Omit<Sighting, 'dropped'> & { readonly event: string; readonly from: string; readonly to: string };

type TracedGeneration = Omit<Standing, 'seconds'> & { readonly event: string; readonly atMs: number };

/** The latest that is known of one run. The run writes to it and pages read from it, and neither waits for the other. */
export class Feed {
  private readonly problem: NamedCities;
  private readonly simulated: boolean;
  private readonly history: History;
  private log = new MessageLog(0);
  private seats: Seats = { hosts: [], placement: [] };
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

  addStanding(standing: Standing): void {
    this.history.add(standing);
  }

  /** Takes a trace's events, of which it needs the deliveries, the drops and the generations. */
  addEvents(events: readonly { readonly event: string }[]): void {
    for (const each of events) {
      if (each.event === 'generation') this.history.add(standingOf(each as TracedGeneration));
      if (each.event !== 'deliver' && each.event !== 'drop') continue;
      const { event, atMs, kind, from, to, generation, bytes } = each as TracedMessage;
      this.log.add({ atMs, kind, from: partyOf(from), to: partyOf(to), generation, bytes, dropped: event === 'drop' });
    }
  }

  /** Actors' messages count only from the first glimpse on, since that tells how many actors there are. */
  addGlimpse({ placement, ...best }: Glimpse): void {
    this.best = best;
    const indexes = new Map([...new Set(placement)].map((host, index) => [host, index]));
    this.seats = { hosts: [...indexes.keys()], placement: placement.map((host) => indexes.get(host) as number) };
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

  /** `actor` is the one whose recent messages are wanted, or any other number for none. */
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
      history: this.history.standings,
      seats: this.seats,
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

function partyOf(name: string): Party {
  return name.startsWith('actor:') ? Number(name.slice('actor:'.length)) : name;
}

function standingOf({ atMs, ...standing }: TracedGeneration): Standing {
  return { ...standing, seconds: atMs / 1000 };
}
