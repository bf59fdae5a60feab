// The flags `--trace` and `--trace-sample`, and the trace file that they open.
import { resolve } from 'node:path';
import { checkOption } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkWritable, type Problem, READ_FLAGS } from '@twintour/formats';
import type { TraceOptions } from '@twintour/tracing';
import type { TracedRun } from '@twintour/tracing/file';
import type { Command } from 'commander';
import { number, type OutputFlags } from './flags.js';
import { inputsOf, type RequestFlags } from './read-request.js';

export interface TraceFlags {
  readonly trace?: string;
  readonly traceSample?: number;
}

export interface TracedRequest extends Pick<TracedRun, 'job' | 'options' | 'origin'> {
  readonly problem: Problem;
  /** The files that the command reads, which the trace must not overwrite. */
  readonly inputs: readonly string[];
}

export interface Tracing extends TraceOptions {
  /** Throws if the trace could not be written completely, so call it after the result has been saved. */
  close(): void;
}

export function addTraceFlags(command: Command): Command {
  return command
    .optionsGroup('Tracing:')
    .option('--trace <FILE>', 'record the job and its messages as JSON Lines, for `twintour trace` and `replay`')
    .option('--trace-sample <P>', 'record only this share of the messages, such as 0.01', number);
}

/** Adds to a request the file and the flags that it was read with. */
export function withOrigin(
  request: Omit<TracedRequest, 'origin' | 'inputs'>,
  file: string,
  flags: RequestFlags,
): TracedRequest {
  const readFlags = Object.entries(flags).filter(
    ([name]) => name in READ_FLAGS || name === 'initialTour' || name === 'stops',
  );
  const origin = { file: file === '-' ? undefined : file, flags: Object.fromEntries(readFlags) };
  return { ...request, origin, inputs: inputsOf(file, flags) };
}

/** Opens the file that `--trace` names, if it names one. */
export async function startTracing(
  { problem, job, options, origin, inputs }: TracedRequest,
  { trace: path, traceSample, output = [] }: TraceFlags & OutputFlags,
  where: Pick<TracedRun, 'setting' | 'network'>,
): Promise<Tracing | undefined> {
  if (path === undefined) {
    if (traceSample === undefined) return undefined;
    throw new InputError('--trace-sample needs a file to write to. Add --trace FILE.', 'BAD_OPTION');
  }
  const { headerOf, TRACE_SAMPLE, TraceFile } = await import('@twintour/tracing/file');
  const sample = traceSample ?? 1;
  checkOption('traceSample', sample, TRACE_SAMPLE);
  if (output.some((other) => resolve(other) === resolve(path))) {
    throw new InputError(`--trace and --output both name ${path}. Give each a file of its own.`, 'BAD_OPTION');
  }
  await checkWritable(path, inputs);
  const traceFile = new TraceFile(path, headerOf({ problem, job, options, origin, sample, ...where }));
  return {
    sample,
    onEvents: (batch) => traceFile.write(batch),
    onJson: (batch) => traceFile.writeJson(batch),
    close: () => traceFile.close(),
  };
}
