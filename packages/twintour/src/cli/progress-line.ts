import type { Progress } from '@twintour/actors';
import { grouped } from './text.js';

const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that rewrites itself. Anywhere else it prints nothing. */
export class ProgressLine {
  private readonly live: boolean;

  constructor(quiet: boolean | undefined) {
    this.live = !quiet && process.stderr.isTTY === true;
  }

  show({ generation, best, distinct, actors, seconds }: Progress): void {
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
