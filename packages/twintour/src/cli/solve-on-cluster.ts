// The part of the `solve` command that submits the job to a cluster and follows it.
import { InputError, TwintourError } from '@twintour/core';
import type { Command } from 'commander';
import { follow, withClient } from './cluster-client.js';
import { addNatsFlags, type NatsFlags } from './cluster-flags.js';
import { interruption } from './exit.js';
import { number } from './flags.js';
import { type RequestFlags, readRequest } from './read-request.js';
import { startTracing, type TraceFlags, withOrigin } from './tracing.js';
import { type WatchFlags, Watching } from './watching.js';

export interface ClusterFlags extends NatsFlags {
  readonly threads?: number;
  readonly minWorkers?: number;
  readonly detach?: boolean;
}

export function addClusterFlags(command: Command): Command {
  command
    .option('--min-workers <N>', 'with --nats: start only once this many workers are there', number)
    .option('--detach', 'with --nats: print the id of the stored job, and do not wait');
  return addNatsFlags(command);
}

/** A broker that only the environment names gives way to --threads. */
export function wantsCluster(flags: ClusterFlags, command: Command): boolean {
  if (flags.detach || flags.minWorkers !== undefined || command.getOptionValueSource('nats') === 'cli') return true;
  return flags.nats !== undefined && flags.threads === undefined;
}

export async function solveOnCluster(
  file: string,
  flags: RequestFlags & ClusterFlags & TraceFlags & WatchFlags,
): Promise<void> {
  if (flags.detach && flags.output) {
    throw new InputError('--detach does not wait for a result. Give --output to `twintour jobs wait`.', 'BAD_OPTION');
  }
  if (flags.detach && flags.certificate !== undefined) {
    throw new InputError(
      '--certificate must stay to write the proof. Drop --detach, or give --prove instead.',
      'BAD_OPTION',
    );
  }
  if (flags.detach && flags.trace !== undefined) {
    throw new InputError('--trace must stay connected to receive the events. Drop --detach.', 'BAD_OPTION');
  }
  if (flags.detach && flags.watch) {
    throw new InputError(
      "--watch must stay to serve its page. Drop --detach, or open the coordinator's.",
      'BAD_OPTION',
    );
  }
  const { problem, job, options } = await readRequest(file, flags);
  const trace = await startTracing(withOrigin({ problem, job, options }, file, flags), flags, { setting: 'nats' });
  if (flags.threads && !flags.quiet) console.error('--threads has no effect here: each worker has its own.');
  await withClient(flags, async (client) => {
    const interrupted = interruption();
    const watching = flags.watch ? await Watching.start(problem, interrupted) : null;
    const listener = trace && client.listenForTrace(trace);
    const submission = { minWorkers: flags.minWorkers, trace: listener?.request };
    const { onTransfer } = client;
    client.onTransfer = (progress) => {
      const isAborted = interrupted.aborted && progress.direction === 'upload' && progress.fraction < 1;
      if (isAborted) throw new TwintourError('INTERRUPTED', 'The upload was interrupted, and no job was stored.');
      onTransfer?.(progress);
    };
    const { id } = await client.submit(problem, { ...options, seed: job.settings.seed }, submission);
    if (flags.detach) return console.log(JSON.stringify({ id }));
    interrupted.addEventListener('abort', () => {
      if (!flags.quiet) console.error(`\nCancelling job ${id}. Interrupt again to leave without its tour.`);
    });
    await watching?.follow(client, id);
    const result = await follow(client, id, flags, interrupted);
    await listener?.finish();
    trace?.close();
    await watching?.end(result);
  });
}
