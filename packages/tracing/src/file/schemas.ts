// The valibot schemas of a trace's records. The reader validates with them, and the writer derives a record from them.
import * as v from 'valibot';
import type { TraceEvent, TraceHeader } from '../events.js';

const INTEGER = v.pipe(v.number(), v.finite(), v.metadata({ example: '0' }));
const DECIMAL = v.pipe(v.number(), v.finite(), v.metadata({ example: '0.0' }));
const TEXT = v.pipe(v.string(), v.metadata({ example: '""' }));
const BOOLEAN = v.pipe(v.boolean(), v.metadata({ example: 'false' }));
const INTEGERS = v.pipe(v.array(v.number()), v.metadata({ example: '[0]' }));
const TEXTS = v.pipe(v.array(v.string()), v.metadata({ example: '[""]' }));

// Version 1 has always been read without the fields that are nullish here, so other programs' traces may lack them.
const BASE = { atMs: DECIMAL, host: TEXT };
const MESSAGE = { ...BASE, id: TEXT, kind: TEXT, from: TEXT, to: TEXT, generation: v.nullish(INTEGER), bytes: INTEGER };
const CAUSE = v.nullish(TEXT);

type Fields<Event> = Record<Exclude<keyof Event, 'event'>, v.GenericSchema>;

const EVENT_FIELDS: { [Event in TraceEvent as Event['event']]: Fields<Event> } = {
  send: { ...MESSAGE, epoch: v.nullish(INTEGER), cause: CAUSE, local: v.nullish(BOOLEAN), retry: v.nullish(BOOLEAN) },
  deliver: { ...MESSAGE, queuedMs: DECIMAL, handledMs: DECIMAL },
  drop: { ...MESSAGE, reason: TEXT },
  publish: { ...BASE, messages: INTEGER, bytes: INTEGER },
  step: { ...BASE, actor: INTEGER, generation: INTEGER, handledMs: DECIMAL, cause: CAUSE },
  improve: {
    ...BASE,
    actor: INTEGER,
    generation: v.nullish(INTEGER),
    length: v.nullish(DECIMAL),
    gain: DECIMAL,
    mate: v.nullish(INTEGER),
    cause: CAUSE,
  },
  task: {
    ...BASE,
    id: TEXT,
    kind: TEXT,
    label: TEXT,
    generation: INTEGER,
    untilMs: DECIMAL,
    handledMs: DECIMAL,
    finished: BOOLEAN,
    cause: CAUSE,
  },
  generation: { ...BASE, generation: INTEGER, phase: v.nullish(TEXT), best: DECIMAL, mean: DECIMAL, distinct: INTEGER },
  place: { ...BASE, epoch: INTEGER, actors: v.nullish(INTEGERS) },
  crash: BASE,
  partition: { ...BASE, untilMs: DECIMAL, isolated: TEXTS },
  end: { ...BASE, stopReason: TEXT, length: DECIMAL },
};

export const EVENT_SCHEMAS: ReadonlyMap<unknown, v.GenericSchema> = new Map(
  Object.entries(EVENT_FIELDS).map(([event, fields]) => [event, v.object(fields)]),
);

const SETTINGS = v.optional(v.record(v.string(), v.unknown()));

export const HEADER_SCHEMA = v.object({
  version: INTEGER,
  sample: DECIMAL,
  name: TEXT,
  cities: INTEGER,
  seed: INTEGER,
  options: SETTINGS,
  network: SETTINGS,
  functions: v.optional(TEXTS),
  input: v.optional(
    v.object({
      sha256: TEXT,
      data: v.optional(TEXT),
      file: v.optional(TEXT),
      flags: v.optional(v.record(v.string(), v.string())),
    }),
  ),
} satisfies Partial<Fields<TraceHeader>>);

/**
 * The second line of a trace: every field of every event, with a zero value of its type. DuckDB and similar tools infer
 * the columns from the first lines of a file, and would otherwise miss those of rare or late events. The line is built
 * as text, because `JSON.stringify` cannot write 0.0.
 */
export function schemaLine(): string {
  const fields: Record<string, v.GenericSchema> = Object.assign({}, ...Object.values(EVENT_FIELDS));
  const members = Object.entries(fields).map(([name, schema]) => {
    const field = 'wrapped' in schema ? schema.wrapped : schema;
    return `"${name}":${v.getMetadata(field as typeof TEXT).example}`;
  });
  return `{"event":"schema",${members.join(',')}}`;
}
