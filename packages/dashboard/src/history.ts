// The data of a run's charts, downsampled to a bounded number of points.
import type { GenerationStats, TimelinePoint } from './frame.js';

const MAX_POINTS = 400;

/** The fields of a run's progress that the charts use. */
export interface ProgressUpdate extends GenerationStats {
  readonly phase?: string;
  readonly lowerBound?: number | null;
}

export class History {
  /** Whether any progress came from the regions stage. */
  byRegions = false;
  private readonly generations = new Series<GenerationStats>();
  private readonly timeline = new Series<TimelinePoint>();

  add({ generation, seconds, best, mean, distinct, phase, lowerBound = null }: ProgressUpdate): void {
    this.byRegions ||= phase === 'regions';
    const stats = { generation, seconds, best, mean, distinct };
    if (seconds < (this.generations.latest?.seconds ?? 0)) {
      this.addLate(stats);
      return;
    }
    // A run's generation goes back when it resumes from a checkpoint.
    this.generations.dropWhile((point) => point.generation >= generation);
    this.generations.add(stats);
    this.addToTimeline({ seconds, best, lowerBound });
  }

  addToTimeline(point: TimelinePoint): void {
    // A trace's generation events carry no bound, so the last one stands until there is another.
    const lowerBound = point.lowerBound ?? this.timeline.latest?.lowerBound ?? null;
    this.timeline.dropWhile(({ seconds }) => seconds >= point.seconds);
    this.timeline.add({ ...point, lowerBound });
  }

  get points(): GenerationStats[] {
    return this.generations.points;
  }

  get timelinePoints(): TimelinePoint[] {
    return this.timeline.points;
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
