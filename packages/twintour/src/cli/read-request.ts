// Reads the files that a command names, and turns them and its flags into a validated job.
import { isatty } from 'node:tty';
import { JOB_OPTION_NAMES, type JobOptions, parseOptions } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkOutput, checkWritable, type Problem, type ReadOptions, readProblem, readTour } from '@twintour/formats';
import { type Request, requestOf } from '../request.js';
import type { JobFlags, OutputFlags } from './flags.js';
import { readTopology } from './topology-file.js';
import { printWarnings } from './write-outputs.js';

export type RequestFlags = JobFlags & ReadOptions & OutputFlags & { readonly stops?: string };

type TypedRequest = Request & { readonly options: JobOptions };

/** Reads the files that the flags name, and checks all that can be checked before a solve, output paths included. */
export async function readRequest(file: string, flags: RequestFlags): Promise<TypedRequest> {
  // A mistyped option is refused before a large file is read.
  const options = await readOptions(flags);
  checkOneStandardInput(file, flags.initialTour);
  if (flags.layers && !flags.output?.some((path) => /\.svg$/i.test(path))) {
    throw new InputError('--layers chooses what a drawing shows. Add --output FILE.svg.', 'BAD_OPTION');
  }
  if (file === '-' && isatty(0)) console.error('Type or paste the cities, then press Ctrl-D.');
  const problem = await readProblem(file, flags);
  if (!flags.quiet) for (const note of problem.notes) console.error(note);
  printWarnings(problem);
  const inputs = inputsOf(file, flags);
  for (const path of flags.output ?? []) await checkOutput(path, problem, { inputs, layers: flags.layers });
  if (flags.certificate !== undefined) await checkWritable(flags.certificate, [...inputs, ...(flags.output ?? [])]);
  if (flags.output?.includes(flags.certificate as string)) {
    throw new InputError('--certificate and --output name the same file. Choose two names.', 'BAD_OPTION');
  }
  const request = await requestFor(problem, options, flags.initialTour);
  printWarnings(request.job);
  return request;
}

/** Every option but the initial tour, which cannot be read without the problem. */
export async function readOptions(flags: JobFlags): Promise<JobOptions> {
  const typed = Object.fromEntries(JOB_OPTION_NAMES.map((name) => [name, flags[name]]));
  const topology = flags.topology === undefined ? undefined : await readTopology(flags.topology);
  return parseOptions({
    ...typed,
    topology,
    initialTour: undefined,
    certificate: flags.certificate === undefined ? undefined : true,
  });
}

export async function requestFor(problem: Problem, given: JobOptions, tourPath?: string): Promise<TypedRequest> {
  const options = tourPath === undefined ? given : { ...given, initialTour: await readTour(tourPath, problem) };
  return { ...requestOf(problem, options), options };
}

/** The files that a command reads, and so must not write. */
export function inputsOf(file: string, flags: JobFlags & { readonly stops?: string }): string[] {
  return [file, flags.stops, flags.initialTour, flags.topology].filter((path) => path !== undefined);
}

export function checkOneStandardInput(file: string, tourFile: string | undefined): void {
  if (file !== '-' || tourFile !== '-') return;
  throw new InputError('The cities and the tour cannot both come from standard input. Name a file.', 'BAD_OPTION');
}
