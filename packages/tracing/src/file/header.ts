// Builds a trace's header, which holds all that is needed to repeat the run, and gets the embedded problem back out.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Job, JobOptions } from '@twintour/actors';
import { pack, unpack } from '@twintour/actors/codec';
import { InputError } from '@twintour/core';
import type { Cities, NamedCities, Tour } from '@twintour/geometry';
import { TRACE_FORMAT, TRACE_VERSION, type TraceHeader, type TraceInput } from '../events.js';

/** What a header records about a run. */
export interface TracedRun extends Pick<TraceHeader, 'setting' | 'sample' | 'network' | 'functions'> {
  readonly problem: NamedCities;
  readonly job: Job;
  readonly options: JobOptions;
  /** Where the problem came from. A replay needs it if the problem is too large to embed. */
  readonly origin?: Pick<TraceInput, 'file' | 'flags'>;
}

export interface EmbeddedProblem extends Pick<NamedCities, 'cities' | 'ids' | 'labels' | 'ends'> {
  readonly initialTour: Tour | null;
}

/** About 250,000 cities, or a matrix of 700. It keeps the header well below the 16 MB that DuckDB allows for a line. */
const MAX_EMBEDDED_BYTES = 4 * 2 ** 20;

export function headerOf({ problem, job, options, origin, setting, sample, ...simulation }: TracedRun): TraceHeader {
  const { method, seed, pace, topology } = job.settings;
  const { ids, labels, ends } = problem;
  const data = embedded({ cities: job.cities, ids, labels, ends, initialTour: job.initialTour });
  return {
    event: 'header',
    format: TRACE_FORMAT,
    version: TRACE_VERSION,
    setting,
    sample,
    name: problem.name,
    cities: job.cities.count,
    method,
    seed,
    pace,
    topology: typeof topology === 'string' ? topology : 'custom',
    options: { ...options, seed, initialTour: undefined },
    ...simulation,
    input: { sha256: checksumOf(job), ...origin, ...(data !== null && { data }) },
  };
}

/** Decodes `input.data`, and verifies it against the checksum. `place` names the trace in an error. */
export function embeddedProblem({ data = '', sha256 }: TraceInput, place: string): EmbeddedProblem {
  try {
    const bytes = inflateRawSync(Buffer.from(data, 'base64'), { maxOutputLength: MAX_EMBEDDED_BYTES });
    const problem = unpack(bytes) as EmbeddedProblem;
    if (checksumOf(problem) !== sha256) throw new Error('The checksum does not match.');
    return problem;
  } catch (cause) {
    const message = `${place}: the cities in its header are damaged. Name the original file with --input.`;
    throw new InputError(message, 'BAD_INPUT', { cause });
  }
}

export function checksumOf({ cities, initialTour }: Pick<Job, 'cities' | 'initialTour'>): string {
  const hash = createHash('sha256').update(`${cities.metric} ${cities.count}`);
  for (const array of [...arraysOf(cities), initialTour]) {
    hash.update(` ${array?.length ?? 0} `);
    if (array) hash.update(array);
  }
  return hash.digest('hex');
}

function embedded(problem: EmbeddedProblem): string | null {
  const numberBytes = arraysOf(problem.cities).reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  if (numberBytes > MAX_EMBEDDED_BYTES) return null;
  const bytes = pack(problem);
  return bytes.length > MAX_EMBEDDED_BYTES ? null : deflateRawSync(bytes, { level: 1 }).toString('base64');
}

function arraysOf({ x, y, z, matrix, fixedEdges }: Cities): (Float64Array | Int32Array | null)[] {
  return [x, y, z, matrix, fixedEdges];
}
