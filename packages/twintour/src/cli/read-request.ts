import { JOB_OPTION_NAMES, type JobOptions, parseOptions } from '@twintour/actors';
import { checkOutput, type ReadOptions, readProblem, readTour } from '@twintour/formats';
import { type Request, requestOf } from '../request.js';
import type { JobFlags, OutputFlags } from './flags.js';
import { readTopology } from './topology-file.js';

export type RequestFlags = JobFlags & ReadOptions & OutputFlags;

/** Reads the files that the flags name, and checks all that can be checked before a solve, output paths included. */
export async function readRequest(file: string, flags: RequestFlags): Promise<Request & { options: JobOptions }> {
  const typed = Object.fromEntries(JOB_OPTION_NAMES.map((name) => [name, flags[name]]));
  const topology = flags.topology === undefined ? undefined : await readTopology(flags.topology);
  const parsed = parseOptions({ ...typed, topology, initialTour: undefined });

  const problem = await readProblem(file, flags);
  if (!flags.quiet) for (const note of problem.notes) console.error(note);
  const options =
    flags.initialTour === undefined ? parsed : { ...parsed, initialTour: await readTour(flags.initialTour, problem) };

  const inputs = [file, flags.initialTour, flags.topology].filter((path) => path !== undefined);
  for (const path of flags.output ?? []) await checkOutput(path, problem, { inputs, layers: flags.layers });
  return { ...requestOf(problem, options), options };
}
