// Converts a trace to the Trace Event Format, which Perfetto opens. Each host becomes a process with one track.
import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { TwintourError } from '@twintour/core';
import { systemCause } from '@twintour/formats';
import type { DeliverEvent, TraceEvent } from '@twintour/tracing';
import { entryOf } from './maps.js';
import { originOf } from './traffic.js';

const CHUNK_CHARACTERS = 2 ** 16;

/** Converts events as they are read. It writes a temporary file, and renames it when it is complete. */
export class PerfettoWriter {
  private readonly path: string;
  private readonly scratch: string;
  private readonly descriptor: number;
  private readonly processes = new Map<string, number>();
  private text = '{"displayTimeUnit":"ms","traceEvents":[';
  private separator = '\n';
  private flows = 0;

  constructor(path: string) {
    this.path = path;
    this.scratch = `${path}.${process.pid}.tmp`;
    this.descriptor = openSync(this.scratch, 'wx');
  }

  add(record: TraceEvent): void {
    const { event, atMs, host, ...args } = record;
    const place = this.placeOf(host, atMs);
    if (record.event === 'step' || record.event === 'deliver') {
      const name = record.event === 'step' ? `actor ${record.actor}` : `handle ${record.kind}`;
      this.put({ ph: 'X', name, cat: event, ...place, dur: microseconds(record.handledMs), args });
      if (record.event === 'deliver') this.putArrow(record);
    } else if (record.event === 'generation') {
      this.put({ ph: 'C', name: 'length', ...place, args: { best: record.best, mean: record.mean } });
      this.put({ ph: 'C', name: 'individuals', ...place, args: { distinct: record.distinct } });
    } else if (record.event === 'send') {
      this.put({ ph: 'X', name: `send ${record.kind}`, cat: event, ...place, dur: 0, args });
    } else if (record.event === 'task') {
      this.put({ ph: 'X', name: record.label, cat: event, ...place, dur: microseconds(record.untilMs - atMs), args });
    } else if (record.event === 'partition') {
      const track = this.placeOf('network', atMs);
      this.put({ ph: 'X', name: event, cat: event, ...track, dur: microseconds(record.untilMs - atMs), args });
    } else this.put({ ph: 'i', s: 't', name: event, cat: event, ...place, args });
  }

  finish(): void {
    this.text += '\n]}\n';
    this.flush();
    renameSync(this.scratch, this.path);
  }

  /** Also removes what an unfinished export has written. */
  close(): void {
    closeSync(this.descriptor);
    rmSync(this.scratch, { force: true });
  }

  private putArrow({ id, kind, host, atMs, queuedMs }: DeliverEvent): void {
    if (originOf(id) === host) return;
    const flow = { name: kind, cat: 'message', id: ++this.flows };
    this.put({ ph: 's', ...flow, ...this.placeOf(originOf(id), atMs - queuedMs) });
    this.put({ ph: 'f', bp: 'e', ...flow, ...this.placeOf(host, atMs) });
  }

  private placeOf(host: string, atMs: number): { pid: number; tid: number; ts: number } {
    const pid = entryOf(this.processes, host, () => {
      this.put({ ph: 'M', name: 'process_name', pid: this.processes.size + 1, args: { name: host } });
      return this.processes.size + 1;
    });
    return { pid, tid: pid, ts: microseconds(atMs) };
  }

  private put(entry: object): void {
    this.text += this.separator + JSON.stringify(entry);
    this.separator = ',\n';
    if (this.text.length > CHUNK_CHARACTERS) this.flush();
  }

  private flush(): void {
    try {
      writeFileSync(this.descriptor, this.text);
    } catch (cause) {
      throw new TwintourError('WRITE_FAILED', `${this.path} cannot be written: ${systemCause(cause)}.`, { cause });
    }
    this.text = '';
  }
}

function microseconds(ms: number): number {
  return Math.round(1000 * ms);
}
