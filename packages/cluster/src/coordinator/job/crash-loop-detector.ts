// Detects crash loops: counts the crashes since the job last reached a new generation.
import type { JobRecord } from '../../store/job-record.js';

/** After this many consecutive crashes a job is quarantined: it runs on few workers, and one such job at a time. */
const QUARANTINE_CRASHES = 2;
export const MAX_CRASHES = 5;

export class CrashLoopDetector {
  private crashes: number;
  private crashGeneration: number;

  constructor({ crashes, crashGeneration }: Pick<JobRecord, 'crashes' | 'crashGeneration'>) {
    this.crashes = crashes;
    this.crashGeneration = crashGeneration;
  }

  get isQuarantined(): boolean {
    return this.crashes >= QUARANTINE_CRASHES;
  }

  get hasFailed(): boolean {
    return this.crashes >= MAX_CRASHES;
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
