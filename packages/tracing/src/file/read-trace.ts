// Reads a trace file as a stream of validated records, in constant memory.
import { createReadStream } from 'node:fs';
import { InputError } from '@twintour/core';
import { systemCause } from '@twintour/formats';
import * as v from 'valibot';
import { TRACE_FORMAT, TRACE_VERSION, type TraceEvent, type TraceHeader } from '../events.js';
import { EVENT_SCHEMAS, HEADER_SCHEMA } from './schemas.js';

export type TraceRecord = TraceHeader | TraceEvent;

/** A file's path, `-` for standard input, or a stream of the file's text or bytes. */
export type TraceSource = string | AsyncIterable<string | Uint8Array>;

const MAX_LINE_LENGTH = 2 ** 24;

/**
 * Yields the header, and then each event in the order of the file. It skips events of unknown kinds, and a last line
 * that was cut short.
 */
export async function* readTrace(source: TraceSource): AsyncGenerator<TraceRecord, void, undefined> {
  for await (const batch of readTraceBatches(source)) yield* batch;
}

/** Like `readTrace`, but yields many records at a time, which is faster. */
export async function* readTraceBatches(source: TraceSource): AsyncGenerator<TraceRecord[], void, undefined> {
  const parser = new LineParser(typeof source === 'string' ? source : 'The stream');
  let rest = '';
  for await (const chunk of textOf(source)) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    if (rest.length > MAX_LINE_LENGTH) throw parser.notATrace();
    yield lines.map((line) => parser.parse(line, true)).filter((record) => record !== null);
  }
  const last = parser.parse(rest, false);
  if (last) yield [last];
}

async function* textOf(source: TraceSource): AsyncGenerator<string> {
  const isPath = typeof source === 'string';
  if (!isPath && typeof source?.[Symbol.asyncIterator] !== 'function') {
    throw new InputError('A trace is read from a path or a stream.');
  }
  const decoder = new TextDecoder();
  try {
    for await (const chunk of source === '-' ? process.stdin : isPath ? createReadStream(source) : source) {
      yield typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
    }
  } catch (cause) {
    const name = isPath ? source : 'The stream';
    throw new InputError(`${name} cannot be read: ${systemCause(cause)}.`, 'BAD_INPUT', { cause });
  }
}

class LineParser {
  private readonly name: string;
  private lineNumber = 0;

  constructor(name: string) {
    this.name = name;
  }

  /** Returns null for a line that is skipped. */
  parse(line: string, isComplete: boolean): TraceRecord | null {
    const record = objectIn(line);
    if (++this.lineNumber === 1) return this.header(record);
    if (!record) {
      if (!isComplete || line.trim() === '') return null;
      throw new InputError(`${this.name} line ${this.lineNumber} is not a JSON object. Remove it.`);
    }
    const schema = EVENT_SCHEMAS.get(record.event);
    return schema ? this.validated(schema, record) : null;
  }

  notATrace(): InputError {
    return new InputError(`${this.name} is not a trace. Record one with --trace FILE.`);
  }

  private header(record: Record<string, unknown> | null): TraceRecord {
    if (record?.format !== TRACE_FORMAT) throw this.notATrace();
    if (Number(record.version) > TRACE_VERSION) {
      const cause = `it is a trace of version ${Number(record.version)}, and this twintour reads ${TRACE_VERSION}`;
      throw new InputError(`${this.name}: ${cause}. Upgrade twintour.`);
    }
    return this.validated(HEADER_SCHEMA, { ...record, event: 'header' });
  }

  /** Returns the record itself, so that fields which a later release has added are kept. */
  private validated(schema: v.GenericSchema, record: Record<string, unknown>): TraceRecord {
    const issue = v.safeParse(schema, record, { abortEarly: true }).issues?.[0];
    if (!issue) return record as unknown as TraceRecord;
    const type = issue.type === 'finite' ? 'finite number' : issue.type;
    const fault = issue.input === undefined ? 'is missing' : `must be ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}`;
    throw new InputError(
      `${this.name} line ${this.lineNumber}: "${v.getDotPath(issue)}" ${fault}. Correct or remove the line.`,
    );
  }
}

function objectIn(line: string): Record<string, unknown> | null {
  try {
    const value = JSON.parse(line);
    return typeof value === 'object' && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}
