import { resolve } from 'node:path';
import { checkOption, type OptionRule } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkWritable } from '@twintour/formats';
import type { TraceHeader, TraceOptions } from '@twintour/tracing';
import type { Command } from 'commander';
import * as v from 'valibot';
import type { Request } from '../request.js';
import { number } from './flags.js';
import { inputsOf, type RequestFlags } from './read-request.js';

export interface TraceFlags {
  readonly trace?: string;
  readonly traceSample?: number;
}

export interface Tracing extends TraceOptions {
  /** Throws if the trace could not be written to its end, so call it once the result is safe. */
  close(): void;
}

const SHARE: OptionRule = {
  expected: 'a share above 0 and up to 1',
  schema: v.pipe(v.number(), v.gtValue(0), v.maxValue(1)),
};

export function addTraceFlags(command: Command): Command {
  return command
    .optionsGroup('Tracing:')
    .option('--trace <FILE>', 'record every message as JSON Lines, for `twintour trace`')
    .option('--trace-sample <P>', 'record only this share of the messages, such as 0.01', number);
}

/** Opens the file that `--trace` names, if it names one. */
export async function startTracing(
  file: string,
  flags: TraceFlags & RequestFlags,
  { problem, job }: Request,
  setting: TraceHeader['setting'],
): Promise<Tracing | undefined> {
  const { trace: path, traceSample: sample = 1 } = flags;
  checkOption('traceSample', sample, SHARE);
  if (path === undefined) {
    if (flags.traceSample === undefined) return undefined;
    throw new InputError('--trace-sample needs a file to write to. Add --trace FILE.', 'BAD_OPTION');
  }
  if (flags.output?.some((output) => resolve(output) === resolve(path))) {
    throw new InputError(`--trace and --output both name ${path}. Give each a file of its own.`, 'BAD_OPTION');
  }
  await checkWritable(path, inputsOf(file, flags));
  const { headerOf, TraceFile } = await import('@twintour/tracing/file');
  const traceFile = new TraceFile(path, headerOf(problem.name, job, setting, sample));
  return {
    sample,
    onEvents: (batch) => traceFile.write(batch),
    onJson: (batch) => traceFile.writeJson(batch),
    close: () => traceFile.close(),
  };
}
