// Percentiles of message latency, from an HDR histogram.
import { createHistogram } from 'node:perf_hooks';

export interface Percentiles {
  readonly p50: number;
  readonly p90: number;
  readonly p99: number;
  readonly max: number;
}

/** Takes any number of durations in fixed memory, and is accurate to three significant digits. */
export class LatencyHistogram {
  private readonly histogram = createHistogram();

  add(ms: number): void {
    // The histogram counts from 1. A duration below 0 comes from two machines whose clocks differ.
    this.histogram.record(Math.min(Number.MAX_SAFE_INTEGER, 1 + Math.max(0, Math.round(1000 * ms))));
  }

  get percentiles(): Percentiles | null {
    if (this.histogram.count === 0) return null;
    const [p50, p90, p99, max] = [50, 90, 99, 100].map((share) => (this.histogram.percentile(share) - 1) / 1000);
    return { p50, p90, p99, max };
  }
}
