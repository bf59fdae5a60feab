import type { Messages, NumberedSighting, Party, Sighting } from './frame.js';

const MAX_ACTOR_ROWS = 100;
const LATEST_OF_ALL = 240;
const LATEST_OF_ACTOR = 24;

/** Counts messages and keeps the latest. Its memory does not grow with their number. */
export class MessageLog {
  readonly actors: number;
  private readonly actorsPerRow: number;
  private readonly rows: number;
  private readonly counts: Float64Array;
  private readonly latest: NumberedSighting[] = [];
  private readonly ofActor: NumberedSighting[][];
  private seen = 0;
  private dropped = 0;

  constructor(actors: number) {
    this.actors = actors;
    this.actorsPerRow = Math.max(1, Math.ceil(actors / MAX_ACTOR_ROWS));
    this.rows = Math.ceil(actors / this.actorsPerRow) + 2;
    this.counts = new Float64Array(this.rows ** 2);
    this.ofActor = Array.from({ length: actors }, () => []);
  }

  add(sighting: Sighting): void {
    const { from, to } = sighting;
    if (this.isStranger(from) || this.isStranger(to)) return;
    const numbered = { ...sighting, serial: ++this.seen };
    if (sighting.dropped) this.dropped++;
    this.counts[this.rowOf(from) * this.rows + this.rowOf(to)]++;
    keep(this.latest, numbered, LATEST_OF_ALL);
    if (typeof from === 'number') keep(this.ofActor[from], numbered, LATEST_OF_ACTOR);
    if (typeof to === 'number' && to !== from) keep(this.ofActor[to], numbered, LATEST_OF_ACTOR);
  }

  summary(actor: number): Messages {
    const { seen, dropped, actorsPerRow, rows } = this;
    return {
      seen,
      dropped,
      matrix: { actorsPerRow, rows, counts: Array.from(this.counts) },
      latest: this.latest.slice(-LATEST_OF_ALL),
      ofActor: this.ofActor[actor]?.slice(-LATEST_OF_ACTOR) ?? [],
    };
  }

  private isStranger(party: Party): boolean {
    return typeof party === 'number' && !this.ofActor[party];
  }

  private rowOf(party: Party): number {
    if (typeof party === 'number') return Math.floor(party / this.actorsPerRow);
    return party === 'coordinator' ? this.rows - 1 : this.rows - 2;
  }
}

/** Trims only now and then, so that adding takes constant time. */
function keep<Item>(items: Item[], item: Item, count: number): void {
  if (items.push(item) >= 2 * count) items.splice(0, count);
}
