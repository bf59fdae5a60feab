// The data of a run's charts, downsampled to a bounded number of points.
import type { BoundPoint, GenerationStats } from './frame.js';

const MAX_POINTS = 400;

/** The fields of a run's progress that the charts use. */
export interface ProgressUpdate extends GenerationStats {
  readonly lowerBound?: number | null;
}

export class History {
  private readonly generations = new Series<GenerationStats>();
  private readonly bounds = new Series<BoundPoint>();

  add({ generation, seconds, best, mean, distinct, lowerBound }: ProgressUpdate): void {
    const stats = { generation, seconds, best, mean, distinct };
    if (seconds < (this.generations.latest?.seconds ?? 0)) {
      this.addLate(stats);
      return;
    }
    // A run's generation goes back when it resumes from a checkpoint.
    this.generations.dropWhile((point) => point.generation >= generation);
    this.generations.add(stats);
    if (typeof lowerBound === 'number') this.addBound({ seconds, best, lowerBound });
  }

  addBound(point: BoundPoint): void {
    this.bounds.dropWhile(({ seconds }) => seconds >= point.seconds);
    this.bounds.add(point);
  }

  /** By generation. */
  get points(): GenerationStats[] {
    return this.generations.points;
  }

  /** By time, because a proof goes on after the last generation. */
  get boundPoints(): BoundPoint[] {
    return this.bounds.points;
  }

  /** On a cluster, progress arrives on two subjects. A late update fills a gap if it fits between its neighbours. */
  private addLate(stats: GenerationStats): void {
    const { kept, stride } = this.generations;
    const next = kept.findIndex(({ seconds }) => seconds >= stats.seconds);
    if (stride > 1 || next < 0 || kept.length >= MAX_POINTS - 1) return;
    const fits = (kept[next - 1]?.generation ?? -1) < stats.generation && stats.generation < kept[next].generation;
    if (fits) kept.splice(next, 0, stats);
  }
}

/** Keeps every `stride`-th point and the latest one. The stride doubles whenever the series is full. */
class Series<Point> {
  kept: Point[] = [];
  latest: Point | null = null;
  stride = 1;
  private skipped = 0;

  add(point: Point): void {
    this.latest = point;
    if (this.kept.length > 0 && ++this.skipped < this.stride) return;
    this.skipped = 0;
    if (this.kept.push(point) < MAX_POINTS) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** Removes points from the end. */
  dropWhile(isOutdated: (point: Point) => boolean): void {
    while (this.kept.length > 0 && isOutdated(this.kept[this.kept.length - 1])) this.kept.pop();
  }

  get points(): Point[] {
    const { kept, latest } = this;
    return latest && latest !== kept.at(-1) ? [...kept, latest] : [...kept];
  }
}
