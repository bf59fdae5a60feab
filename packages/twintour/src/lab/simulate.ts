// The public `simulate`: one run in the simulator, with optional tracing to a callback or a file.
import { randomInt } from 'node:crypto';
import { checkOption, jobOf, type Progress } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkWritable } from '@twintour/formats';
import type { UserMetric } from '@twintour/geometry';
import { type SimulationStats, simulate as simulateJob, USER_FUNCTION_NAMES } from '@twintour/simulator';
import type { TraceEvent } from '@twintour/tracing';
import { headerOf, TRACE_SAMPLE, TraceFile } from '@twintour/tracing/file';
import { checkCallOptions, checkNames, type WaitOptions } from '../call-options.js';
import { type Points, type Problem, problemOf } from '../input.js';
import { libraryResultOf, type SolveResult } from '../result.js';
import { type ExperimentSettings, experimentOf, SETTING_NAMES } from './experiment.js';

export interface SimulateOptions extends ExperimentSettings, Pick<WaitOptions, 'signal'> {
  /** Called as generations end. */
  readonly onProgress?: (progress: Progress) => void;
  /** How to measure between coordinates. */
  readonly metric?: UserMetric;
  /** Receives every trace event. Events come in batches, one host at a time, so sort by `atMs` for their order. */
  readonly onEvent?: (event: TraceEvent) => void;
  /** The path of a trace file to write. */
  readonly trace?: string;
  /** The share of messages and steps to record. The default is 1. */
  readonly traceSample?: number;
}

/** A solve's result, in which `seconds` is simulated time. */
export interface SimulateResult extends SolveResult, SimulationStats {}

const OWN_OPTIONS = ['metric', 'signal', 'onProgress', 'onEvent', 'trace', 'traceSample'];

/** Solves a problem on a simulated cluster, on the calling thread. The same options and seed give the same run. */
export async function simulate(input: Problem | Points, options: SimulateOptions = {}): Promise<SimulateResult> {
  checkNames(options, [...SETTING_NAMES, ...OWN_OPTIONS]);
  checkCallOptions(options);
  const { signal, onProgress, onEvent, trace: path } = options;
  const sample = options.traceSample ?? 1;
  checkOption('traceSample', sample, TRACE_SAMPLE);
  if (onEvent && typeof onEvent !== 'function') throw new InputError('onEvent must be a function.', 'BAD_OPTION');
  if (path && typeof path !== 'string') throw new InputError("trace must be a file's path.", 'BAD_OPTION');

  const { conditions, functions, optionsFor } = experimentOf(options);
  const problem = problemOf(input, options.metric);
  const seed = options.seed ?? randomInt(2 ** 31);
  const jobOptions = optionsFor(seed);
  const job = jobOf(problem, jobOptions, seed);
  let file: TraceFile | undefined;
  if (path) {
    await checkWritable(path, []);
    const given = USER_FUNCTION_NAMES.filter((name) => functions[name]);
    const simulation = { network: { ...conditions }, functions: given.length > 0 ? given : undefined };
    file = new TraceFile(
      path,
      headerOf({ problem, job, options: jobOptions, setting: 'simulator', sample, ...simulation }),
    );
  }
  const onEvents = (batch: readonly TraceEvent[]): void => {
    file?.write(batch);
    if (onEvent) for (const event of batch) onEvent(event);
  };
  try {
    const trace = file || onEvent ? { sample, onEvents } : undefined;
    const { outcome, ...stats } = await simulateJob(job, { conditions, functions, signal, onProgress, trace });
    return { ...libraryResultOf(problem, job, outcome), ...stats };
  } finally {
    file?.close();
  }
}
