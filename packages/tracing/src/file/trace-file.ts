// Writes a trace file as JSON Lines.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { OptionRule } from '@twintour/actors';
import { TwintourError } from '@twintour/core';
import * as v from 'valibot';
import type { TraceEvent, TraceHeader } from '../events.js';
import { schemaLine } from './schemas.js';

export const TRACE_SAMPLE: OptionRule<number> = {
  expected: 'a share above 0 and up to 1',
  schema: v.pipe(v.number(), v.gtValue(0), v.maxValue(1)),
};

/** Writes each batch at once, so it buffers no events, and a run that is killed leaves its trace up to that moment. */
export class TraceFile {
  private readonly path: string;
  private readonly descriptor: number;
  private failure: Error | null = null;

  constructor(path: string, header: TraceHeader) {
    this.path = path;
    this.descriptor = openSync(path, 'w');
    this.writeLines(`${JSON.stringify(header)}\n${schemaLine()}`);
  }

  write(events: readonly TraceEvent[]): void {
    if (events.length > 0) this.writeJson(JSON.stringify(events));
  }

  /** Takes events as a JSON array. */
  writeJson(events: string): void {
    // Every record begins with its `event` key. The pattern cannot occur inside a string, where quotes are escaped.
    this.writeLines(events.slice(1, -1).replaceAll('},{"event":', '}\n{"event":'));
  }

  /** Throws if a write has failed. */
  close(): void {
    closeSync(this.descriptor);
    const cause = this.failure;
    if (!cause) return;
    throw new TwintourError('WRITE_FAILED', `The trace in ${this.path} is incomplete: ${cause.message}.`, { cause });
  }

  /** A full disk ends the trace, but not the run. */
  private writeLines(lines: string): void {
    if (this.failure) return;
    try {
      writeFileSync(this.descriptor, `${lines}\n`);
    } catch (error) {
      this.failure = error as Error;
    }
  }
}
