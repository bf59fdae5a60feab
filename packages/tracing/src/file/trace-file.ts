import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { Job } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import { TRACE_FORMAT, TRACE_VERSION, type TraceEvent, type TraceHeader } from '../events.js';

export function headerOf(name: string, job: Job, setting: TraceHeader['setting'], sample: number): TraceHeader {
  const { method, seed, pace, topology } = job.settings;
  const run = { name, cities: job.cities.count, method, seed, pace };
  const format = { event: 'header', format: TRACE_FORMAT, version: TRACE_VERSION } as const;
  return { ...format, setting, sample, ...run, topology: typeof topology === 'string' ? topology : 'custom' };
}

/** Writes a trace as it comes, so that it holds no events, and a run that is killed leaves its trace so far. */
export class TraceFile {
  private readonly path: string;
  private readonly descriptor: number;
  private failure: Error | null = null;

  constructor(path: string, header: TraceHeader) {
    this.path = path;
    this.descriptor = openSync(path, 'w');
    this.write([header]);
  }

  write(records: readonly (TraceEvent | TraceHeader)[]): void {
    if (records.length > 0) this.writeJson(JSON.stringify(records));
  }

  /** Takes records as a JSON array. A full disk ends the trace but not the run, and `close` reports it. */
  writeJson(records: string): void {
    if (this.failure) return;
    // Every record begins with its event, and inside a string those quotes would be escaped.
    const lines = records.slice(1, -1).replaceAll('},{"event":', '}\n{"event":');
    try {
      writeFileSync(this.descriptor, `${lines}\n`);
    } catch (error) {
      this.failure = error as Error;
    }
  }

  close(): void {
    closeSync(this.descriptor);
    const cause = this.failure;
    if (cause)
      throw new TwintourError('WRITE_FAILED', `The trace in ${this.path} is cut short: ${cause.message}.`, { cause });
  }
}
