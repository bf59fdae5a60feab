// Runs a whole job synchronously on the calling thread, with no transport.
import { Coordinator } from './coordinator/coordinator.js';
import { Host } from './host/host.js';
import type { Job } from './job/job.js';
import type { Outcome, Progress } from './job/result.js';
import { setUp } from './job/setup.js';
import type { Envelope } from './protocol/messages.js';

/**
 * Runs a job to its end on the calling thread, with one host and no clock, so a time limit has no effect. It gives the
 * same tour as threads or a cluster would. `onGeneration` is called after each generation, with `Method.work` so far.
 */
export function runInline(job: Job, onGeneration?: (progress: Progress, work: number) => void): Outcome {
  const shouldStop = (): boolean => false;
  const setup = setUp(job, { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop });
  const coordinator = new Coordinator(setup, { retryMs: Infinity });
  const host = new Host('host:0', shouldStop);
  const deliver = (queue: Envelope[]): void => {
    for (const envelope of queue) {
      const { generation } = coordinator;
      for (const answer of (envelope.to === 'coordinator' ? coordinator : host).receive(envelope)) queue.push(answer);
      if (coordinator.generation > generation) onGeneration?.(coordinator.progress, host.spent.work);
    }
  };

  deliver([...coordinator.tick(0), ...coordinator.place([{ address: host.address, maxActors: Infinity }], 1)]);
  while (!coordinator.outcome) deliver(host.step());
  return coordinator.outcome;
}
