// Follows a trace's generations, for the convergence curve and the takeover time.
import type { GenerationEvent } from '@twintour/tracing';

/** The takeover time: from the generation in which the final best tour appeared until every individual was that tour. */
export interface Takeover {
  readonly fromGeneration: number;
  readonly generations: number;
  readonly ms: number;
}

const MAX_POINTS = 1000;

/** Keeps at most `MAX_POINTS` generations, evenly spaced. */
export class Convergence {
  last: GenerationEvent | null = null;
  private points: GenerationEvent[] = [];
  private stride = 1;
  private seen = 0;
  private bestSince: GenerationEvent | null = null;
  private twinsSince: GenerationEvent | null = null;

  add(event: GenerationEvent): void {
    if (!this.bestSince || event.best < this.bestSince.best) [this.bestSince, this.twinsSince] = [event, null];
    this.twinsSince = event.distinct === 1 ? (this.twinsSince ?? event) : null;
    this.last = event;
    if (this.seen++ % this.stride === 0) this.points.push(event);
    if (this.points.length < MAX_POINTS) return;
    this.points = this.points.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  get curve(): GenerationEvent[] {
    return !this.last || this.points.at(-1) === this.last ? this.points : [...this.points, this.last];
  }

  get takeover(): Takeover | null {
    const { bestSince: from, twinsSince: to } = this;
    if (!from || !to) return null;
    const ms = Math.round(1000 * (to.atMs - from.atMs)) / 1000;
    return { fromGeneration: from.generation, generations: to.generation - from.generation, ms };
  }
}
