import type { JobRecord } from '../../store/job-record.js';

/** From this many crashes in a row a job runs alone among suspects, and on few workers. */
const SUSPECT_AT = 2;
export const FAILS_AT = 5;

/** Tells a job that causes crashes from one that suffers them: only the first never gets any further. */
export class CrashCount {
  private crashes: number;
  private crashGeneration: number;

  constructor({ crashes, crashGeneration }: Pick<JobRecord, 'crashes' | 'crashGeneration'>) {
    this.crashes = crashes;
    this.crashGeneration = crashGeneration;
  }

  get isSuspect(): boolean {
    return this.crashes >= SUSPECT_AT;
  }

  get isHopeless(): boolean {
    return this.crashes >= FAILS_AT;
  }

  get fields(): Pick<JobRecord, 'crashes' | 'crashGeneration'> {
    return { crashes: this.crashes, crashGeneration: this.crashGeneration };
  }

  crashedIn(generation: number): void {
    this.crashes++;
    this.crashGeneration = Math.max(generation, this.crashGeneration);
  }

  reached(generation: number): void {
    if (generation > this.crashGeneration) this.crashes = 0;
  }
}
