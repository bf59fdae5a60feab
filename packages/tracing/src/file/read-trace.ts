import { createReadStream } from 'node:fs';
import { InputError } from '@twintour/core';
import { isRecord, systemCause } from '@twintour/formats';
import { TRACE_FORMAT, TRACE_VERSION, type TraceEvent, type TraceHeader } from '../events.js';

export interface TraceReader {
  add(event: TraceEvent): void;
}

type FieldTypes = Record<string, 'string' | 'number'>;

const MAX_LINE_LENGTH = 2 ** 20;
const HEADER: FieldTypes = { version: 'number', sample: 'number', name: 'string', cities: 'number', seed: 'number' };
const HAPPENING: FieldTypes = { atMs: 'number', host: 'string' };
const MESSAGE: FieldTypes = {
  ...HAPPENING,
  id: 'string',
  kind: 'string',
  from: 'string',
  to: 'string',
  bytes: 'number',
};
const EVENTS: Record<TraceEvent['event'], FieldTypes> = {
  send: MESSAGE,
  deliver: { ...MESSAGE, queuedMs: 'number', handledMs: 'number' },
  drop: { ...MESSAGE, reason: 'string' },
  publish: { ...HAPPENING, messages: 'number', bytes: 'number' },
  step: { ...HAPPENING, actor: 'number', generation: 'number', handledMs: 'number' },
  improve: { ...HAPPENING, actor: 'number', gain: 'number' },
  generation: { ...HAPPENING, generation: 'number', best: 'number', mean: 'number', distinct: 'number' },
  place: { ...HAPPENING, epoch: 'number' },
  crash: HAPPENING,
  end: { ...HAPPENING, stopReason: 'string', length: 'number' },
};

/** Streams a trace's events to some readers, and holds none of them. A last line that was cut short is left out. */
export async function readTrace(path: string, readers: readonly TraceReader[]): Promise<TraceHeader> {
  let header: TraceHeader | null = null;
  let [number, rest] = [0, ''];
  const notATrace = (): InputError => new InputError(`${path} is not a trace. Record one with --trace FILE.`);
  const take = (line: string, isWhole: boolean): void => {
    number++;
    const record = recordIn(line);
    if (!header) {
      if (record?.format !== TRACE_FORMAT) throw notATrace();
      header = checkedHeader(record, path);
    } else if (!record) {
      if (isWhole && line.trim()) throw new InputError(`${path} line ${number} is not a JSON object. Remove it.`);
    } else if (Object.hasOwn(EVENTS, record.event as string)) {
      checkFields(record, EVENTS[record.event as TraceEvent['event']], path, number);
      for (const reader of readers) reader.add(record as unknown as TraceEvent);
    }
  };
  for await (const chunk of chunksOf(path)) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() as string;
    for (const line of lines) take(line, true);
    if (rest.length > MAX_LINE_LENGTH) throw notATrace();
  }
  take(rest, false);
  return header as unknown as TraceHeader;
}

async function* chunksOf(path: string): AsyncGenerator<string> {
  try {
    yield* path === '-' ? process.stdin.setEncoding('utf8') : createReadStream(path, 'utf8');
  } catch (cause) {
    throw new InputError(`${path} cannot be read: ${systemCause(cause)}.`, 'BAD_INPUT', { cause });
  }
}

function recordIn(line: string): Record<string, unknown> | null {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) ? value : null;
  } catch {
    return null;
  }
}

function checkedHeader(record: Record<string, unknown>, path: string): TraceHeader {
  if (Number(record.version) > TRACE_VERSION) {
    const cause = `it is a trace of version ${Number(record.version)}, and this twintour reads ${TRACE_VERSION}`;
    throw new InputError(`${path}: ${cause}. Upgrade twintour.`);
  }
  checkFields(record, HEADER, path, 1);
  return record as unknown as TraceHeader;
}

function checkFields(record: Record<string, unknown>, types: FieldTypes, path: string, line: number): void {
  for (const name in types) {
    const value = record[name];
    const isValid = types[name] === 'number' ? Number.isFinite(value) : typeof value === 'string';
    if (!isValid)
      throw new InputError(`${path} line ${line}: "${name}" must be a ${types[name]}. Mend or remove the line.`);
  }
}
