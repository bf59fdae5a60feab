// `twintour replay`: runs a traced job again in the simulator, from its trace's header.
import { type JobOptions, parseOptions } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { checkOutput, type Problem, readProblem, readTour } from '@twintour/formats';
import { idOf } from '@twintour/geometry';
import type { EndEvent, TraceHeader, TraceInput } from '@twintour/tracing';
import type { Command } from 'commander';
import { requestOf } from '../../request.js';
import { addOutputFlags, type OutputFlags } from '../flags.js';
import { examples } from '../help.js';
import { addNetworkFlags, type NetworkFlags } from '../network-flags.js';
import { runSimulation } from '../run-simulation.js';
import { grouped, printable } from '../text.js';
import { addTraceFlags, type TraceFlags } from '../tracing.js';
import { addWatchFlag, type WatchFlags } from '../watching.js';

interface ReplayFlags extends NetworkFlags, OutputFlags, TraceFlags, WatchFlags {
  readonly input?: string;
}

interface Recording {
  readonly header: TraceHeader & { readonly input: TraceInput };
  /** Null if the trace was cut short. */
  readonly end: EndEvent | null;
  /** The number of hosts in the first placement. */
  readonly hosts: number;
}

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('run a traced job again in the simulator; network flags replace the recorded settings')
    .argument('<TRACE>', 'a trace; - reads standard input')
    .option('--input <FILE>', 'the original input, if it was too large for the trace and has been moved')
    .addHelpText('after', examples('replay run.jsonl --watch', 'replay run.jsonl --latency 50 --trace slower.jsonl'));
  addTraceFlags(addWatchFlag(addOutputFlags(addNetworkFlags(command)))).action(replay);
}

async function replay(path: string, flags: ReplayFlags): Promise<void> {
  const { conditionsOf } = await import('@twintour/simulator');
  const { checksumOf } = await import('@twintour/tracing/file');
  const { header, end, hosts } = await readRecording(path);
  const recorded = { hosts, ...header.network } as NetworkFlags;
  // The broker's bandwidth follows a new --bandwidth, unless the recorded run set it separately.
  const followsLinks = recorded.brokerBandwidth === recorded.bandwidth;
  const conditions = conditionsOf({ ...recorded, ...(followsLinks && { brokerBandwidth: undefined }), ...flags });

  const { problem, initialTour, file } = await readInput(path, header, flags.input);
  const options = parseOptions({ ...header.options, initialTour });
  const { job } = requestOf(problem, options);
  if (checksumOf(job) !== header.input.sha256) {
    throw new InputError(`${file} does not hold the cities that ${path} was recorded on. Name them with --input.`);
  }
  const inputs = [path, file];
  for (const output of flags.output ?? []) await checkOutput(output, problem, { inputs, layers: flags.layers });
  const origin = { file: flags.input ?? header.input.file, flags: header.input.flags };
  const traceSample = flags.traceSample ?? (flags.trace === undefined ? undefined : header.sample);
  const result = await runSimulation({ problem, job, options, origin, inputs }, conditions, { ...flags, traceSample });

  if (flags.quiet || !end) return;
  const isSame = result.length === end.length;
  const times = header.network ? `, after ${(end.atMs / 1000).toFixed(2)} s` : '';
  console.error(`The recorded run ended at ${isSame ? 'the same length' : `length ${grouped(end.length)}`}${times}.`);
}

async function readRecording(path: string): Promise<Recording> {
  const { readTraceBatches } = await import('@twintour/tracing/file');
  let header: Recording['header'] | undefined;
  let end: EndEvent | null = null;
  const hostsByEpoch = new Map<number, number>();
  for await (const batch of readTraceBatches(path)) {
    for (const record of batch) {
      if (record.event === 'header') header = replayable(record, path);
      else if (record.event === 'end') end = record;
      else if (record.event === 'place') hostsByEpoch.set(record.epoch, (hostsByEpoch.get(record.epoch) ?? 0) + 1);
    }
  }
  const [hosts = 1] = hostsByEpoch.values();
  return { header: header as Recording['header'], end, hosts };
}

function replayable(header: TraceHeader, path: string): Recording['header'] {
  const { input, options, functions } = header;
  if (!input || !options) {
    const cause = `${path} is from an earlier twintour, whose header does not hold the cities or all the options`;
    throw new InputError(
      `${cause}. Run twintour simulate on the input, with --seed ${header.seed} and the same flags.`,
    );
  }
  if (functions?.length) {
    const cause = `${path} was recorded with functions that a trace cannot store: ${printable(functions.join(', '))}`;
    throw new InputError(`${cause}. Run the script that recorded it, with seed ${header.seed}.`);
  }
  return { ...header, input };
}

async function readInput(
  path: string,
  { name, input }: Recording['header'],
  givenFile: string | undefined,
): Promise<{ problem: Problem; initialTour: JobOptions['initialTour']; file: string }> {
  const { embeddedProblem } = await import('@twintour/tracing/file');
  if (input.data !== undefined && givenFile === undefined) {
    const { initialTour, ...stored } = embeddedProblem(input, path);
    const problem = { ...stored, name, notes: [], source: null };
    return {
      problem,
      initialTour: initialTour ? Array.from(initialTour, (city) => idOf(problem, city)) : undefined,
      file: path,
    };
  }
  const file = givenFile ?? input.file;
  if (file === undefined) {
    throw new InputError(`The cities were too large to store in ${path}. Name their file with --input.`, 'BAD_OPTION');
  }
  const problem = await readProblem(file, input.flags ?? {});
  const tourFile = input.flags?.initialTour;
  return { problem, initialTour: tourFile === undefined ? undefined : await readTour(tourFile, problem), file };
}
