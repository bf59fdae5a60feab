// Connects a command to a cluster, and shows the progress of transfers and jobs.
import type { SolveResult } from '@twintour/actors';
import type { JobClient, JobView, TransferProgress } from '@twintour/cluster/client';
import { brokerOf, type NatsFlags } from './cluster-flags.js';
import type { OutputFlags } from './flags.js';
import { ProgressLine } from './progress-line.js';
import { writeOutputs } from './write-outputs.js';

/** Where there is no terminal, a transfer that takes longer than this prints a line at this interval. */
const TRANSFER_LINE_MS = 5000;

export async function withClient(
  flags: NatsFlags & { readonly quiet?: boolean },
  use: (client: JobClient) => Promise<unknown>,
): Promise<void> {
  const { url, security } = brokerOf(flags);
  const { connectClient } = await import('@twintour/cluster/client');
  const client = await connectClient(url, security);
  if (!flags.quiet) client.onTransfer = transferReporter();
  await use(client).finally(() => client.close());
}

function transferReporter(): (progress: TransferProgress) => void {
  const line = new ProgressLine(false);
  let dueAtMs: number | null = null;
  return ({ direction, bytes, fraction }) => {
    if (fraction === 1) {
      if (dueAtMs !== null) line.clear();
      dueAtMs = null;
      return;
    }
    const text = `${direction}ing ${Math.floor(100 * fraction)}%   ${(bytes / 2 ** 20).toFixed(1)} MB`;
    line.write(text);
    dueAtMs ??= performance.now() + TRANSFER_LINE_MS;
    if (process.stderr.isTTY || performance.now() < dueAtMs) return;
    dueAtMs = performance.now() + TRANSFER_LINE_MS;
    console.error(text);
  };
}

/** Shows a job's progress and what it waits for, and prints and writes its result. */
export async function follow(
  client: JobClient,
  id: string,
  flags: OutputFlags,
  cancelOn?: AbortSignal,
): Promise<SolveResult> {
  const line = new ProgressLine(flags.quiet);
  let pendingReason: string | null = null;
  const onView = ({ waitingFor, progress }: JobView): void => {
    if (waitingFor && waitingFor !== pendingReason && !flags.quiet) {
      line.clear();
      console.error(`Job ${id} is waiting for ${waitingFor}.`);
    }
    pendingReason = waitingFor;
    if (progress && !waitingFor) line.show(progress);
  };
  const { problem, result, certificate } = await client.wait(id, { cancelOn, onView }).finally(() => line.clear());
  await writeOutputs(problem, result, flags, certificate);
  return result;
}
