import type { Standing } from './frame.js';

const MAX_STANDINGS = 400;

/** A run's standings, spread evenly over its generations however many there are. */
export class History {
  private kept: Standing[] = [];
  private latest: Standing | null = null;
  private stride = 1;

  add({ generation, seconds, best, mean, distinct }: Standing): void {
    if (seconds < (this.latest?.seconds ?? 0)) return;
    // A run's generation goes back when it resumes from a checkpoint.
    while (this.kept.length > 0 && this.kept[this.kept.length - 1].generation >= generation) this.kept.pop();
    this.latest = { generation, seconds, best, mean, distinct };
    if (generation >= (this.kept.at(-1)?.generation ?? -Infinity) + this.stride) this.kept.push(this.latest);
    if (this.kept.length < MAX_STANDINGS) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  get standings(): Standing[] {
    const { kept, latest } = this;
    return latest && latest !== kept.at(-1) ? [...kept, latest] : [...kept];
  }
}
