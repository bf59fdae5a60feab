// Shows a run's progress on standard error.
import type { Progress } from '@twintour/actors';
import { grouped } from './text.js';

const CLEAR_LINE = '\r\x1b[K';

/** One line that is overwritten in place. It prints nothing unless standard error is a terminal. */
export class ProgressLine {
  private readonly live: boolean;

  constructor(quiet: boolean | undefined) {
    this.live = !quiet && process.stderr.isTTY === true;
  }

  show({ generation, phase, best, lowerBound, distinct, actors, seconds }: Progress): void {
    if (phase === 'prove') {
      const gap = lowerBound && lowerBound > 0 ? `   gap ${(100 * (best / lowerBound - 1)).toFixed(3)}%` : '';
      const bound = typeof lowerBound === 'number' ? `   bound ${grouped(lowerBound)}${gap}` : '';
      this.write(`proving   best ${grouped(best)}${bound}   ${seconds.toFixed(1)} s`);
      return;
    }
    this.write(
      `generation ${generation}   best ${grouped(best)}   distinct ${distinct} of ${actors}   ${seconds.toFixed(1)} s`,
    );
  }

  write(text: string): void {
    if (this.live) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    this.write('');
  }
}
