// Counts a run's messages by sender and receiver, and keeps the most recent ones, for the dashboard's message cards.
import type { Endpoint, LoggedMessage, MessageSummary, ObservedMessage } from './frame.js';

const MAX_ACTOR_ROWS = 100;
const LATEST_OF_ALL = 240;
const LATEST_OF_ACTOR = 24;

/** Its memory use does not grow with the number of messages. */
export class MessageLog {
  readonly actors: number;
  private readonly actorsPerRow: number;
  private readonly rows: number;
  private readonly counts: Float64Array;
  private readonly latest: LoggedMessage[] = [];
  private readonly ofActor: LoggedMessage[][];
  private seen = 0;
  private dropped = 0;

  constructor(actors: number) {
    this.actors = actors;
    this.actorsPerRow = Math.max(1, Math.ceil(actors / MAX_ACTOR_ROWS));
    this.rows = Math.ceil(actors / this.actorsPerRow) + 2;
    this.counts = new Float64Array(this.rows ** 2);
    this.ofActor = Array.from({ length: actors }, () => []);
  }

  add(message: ObservedMessage): void {
    const { from, to } = message;
    if (this.isUnknownActor(from) || this.isUnknownActor(to)) return;
    const numbered = { ...message, serial: ++this.seen };
    if (message.dropped) this.dropped++;
    this.counts[this.rowOf(from) * this.rows + this.rowOf(to)]++;
    keep(this.latest, numbered, LATEST_OF_ALL);
    if (typeof from === 'number') keep(this.ofActor[from], numbered, LATEST_OF_ACTOR);
    if (typeof to === 'number' && to !== from) keep(this.ofActor[to], numbered, LATEST_OF_ACTOR);
  }

  summary(actor: number): MessageSummary {
    const { seen, dropped, actorsPerRow, rows } = this;
    return {
      seen,
      dropped,
      matrix: { actorsPerRow, rows, counts: Array.from(this.counts) },
      latest: this.latest.slice(-LATEST_OF_ALL),
      ofActor: this.ofActor[actor]?.slice(-LATEST_OF_ACTOR) ?? [],
    };
  }

  private isUnknownActor(endpoint: Endpoint): boolean {
    return typeof endpoint === 'number' && !this.ofActor[endpoint];
  }

  private rowOf(endpoint: Endpoint): number {
    if (typeof endpoint === 'number') return Math.floor(endpoint / this.actorsPerRow);
    return endpoint === 'coordinator' ? this.rows - 1 : this.rows - 2;
  }
}

/** Trims only now and then, so that adding takes constant time. */
function keep<Item>(items: Item[], item: Item, count: number): void {
  if (items.push(item) >= 2 * count) items.splice(0, count);
}
