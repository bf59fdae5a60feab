// The data of a run's convergence charts, downsampled to a bounded number of points.
import type { GenerationStats } from './frame.js';

const MAX_POINTS = 400;

/** Keeps points that are spread evenly over the generations, and always the latest one. */
export class History {
  private kept: GenerationStats[] = [];
  private latest: GenerationStats | null = null;
  private stride = 1;

  add({ generation, seconds, best, mean, distinct }: GenerationStats): void {
    if (seconds < (this.latest?.seconds ?? 0)) return;
    // A run's generation goes back when it resumes from a checkpoint.
    while (this.kept.length > 0 && this.kept[this.kept.length - 1].generation >= generation) this.kept.pop();
    this.latest = { generation, seconds, best, mean, distinct };
    if (generation >= (this.kept.at(-1)?.generation ?? -Infinity) + this.stride) this.kept.push(this.latest);
    if (this.kept.length < MAX_POINTS) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  get points(): GenerationStats[] {
    const { kept, latest } = this;
    return latest && latest !== kept.at(-1) ? [...kept, latest] : [...kept];
  }
}
