import type { SolveResult } from '@twintour/actors';
import type { JobClient, JobView } from '@twintour/cluster/client';
import { brokerOf, type NatsFlags } from './cluster-flags.js';
import type { OutputFlags } from './flags.js';
import { ProgressLine } from './progress-line.js';
import { exitSoon } from './serve.js';
import { writeOutputs } from './write-outputs.js';

export async function withClient(flags: NatsFlags, use: (client: JobClient) => Promise<unknown>): Promise<void> {
  const { url, security } = brokerOf(flags);
  const { connectClient } = await import('@twintour/cluster/client');
  try {
    const client = await connectClient(url, security);
    await use(client).finally(() => client.close());
  } finally {
    exitSoon();
  }
}

/** Shows a job's progress and what it waits for, and hands over its result. */
export async function follow(
  client: JobClient,
  id: string,
  flags: OutputFlags,
  cancelOn?: AbortSignal,
): Promise<SolveResult> {
  const line = new ProgressLine(flags.quiet);
  let obstacle: string | null = null;
  const onView = ({ waitingFor, progress }: JobView): void => {
    if (waitingFor && waitingFor !== obstacle && !flags.quiet) {
      line.clear();
      console.error(`Job ${id} is waiting for ${waitingFor}.`);
    }
    obstacle = waitingFor;
    if (progress && !waitingFor) line.show(progress);
  };
  const { problem, result } = await client.wait(id, { cancelOn, onView }).finally(() => line.clear());
  await writeOutputs(problem, result, flags);
  return result;
}
