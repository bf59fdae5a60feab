// The main loop of a solver thread. It runs any number of jobs, which take turns in slices of a few milliseconds.
import { JobRuntime, type ThreadEnvironment } from './job-runtime.js';
import type { ThreadCommand, ThreadEvent } from './thread-messages.js';

/** Returns the function that handles the caller's commands. */
export function createJobServer(
  environment: ThreadEnvironment,
  post: (event: ThreadEvent) => void,
): (command: ThreadCommand) => void {
  const jobs = new Map<number, JobRuntime>();
  /** Jobs that have not started, oldest first. */
  const waiting = new Set<JobRuntime>();
  let isScheduled = false;

  // One job starts in each turn of the event loop. A burst of calls then holds the memory of only a few searches at a
  // time, and a long job still cannot keep the others waiting.
  const startNext = (): void => {
    const [job] = waiting;
    isScheduled = waiting.delete(job);
    if (!isScheduled) return;
    void job.start();
    setImmediate(startNext);
  };

  return (command) => {
    const { jobId } = command;
    if (command.kind === 'start') {
      const job = new JobRuntime(command.config, environment, (event) => post({ ...event, jobId }));
      jobs.set(jobId, job);
      waiting.add(job);
      if (!isScheduled) startNext();
      return;
    }
    jobs.get(jobId)?.handle(command);
    if (command.kind === 'close') jobs.delete(jobId);
  };
}
